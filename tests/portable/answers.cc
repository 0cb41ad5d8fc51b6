#include "tests/portable/answers.h"

#include <cstring>
#include <iterator>
#include <optional>

#include "bijou/index.h"
#include "bijou/pack.h"
#include "bijou/pack_stream.h"
#include "bijou/strings.h"
#include "bijou/table.h"
#include "tests/data/points.h"
#include "tests/data/tools.h"

namespace bijou::test {
namespace {

// Shares no code with the hashes under test.
class Digest {
 public:
  uint64_t value() const { return value_; }

  void Add(uint64_t number) {
    value_ = (value_ ^ value_ >> 29 ^ number) * 0x100000001b3;
  }
  void Add(std::string_view text) {
    for (const char c : text) Add(uint64_t{static_cast<uint8_t>(c)});
  }
  void Add(std::optional<size_t> number) {
    Add(number ? uint64_t{*number} : UINT64_MAX);
  }
  void Add(const char* text) {
    Add(std::string_view(text == nullptr ? "miss" : text));
  }
  void Add(const Point* row) {
    Add(row == nullptr ? UINT64_MAX : static_cast<uint64_t>(row->x()));
  }
  void Add(const Tool* row) {
    if (row == nullptr) return Add(UINT64_MAX);
    Add(static_cast<uint64_t>(row->power()));
    Add(uint64_t{row->charges().value_or(255)});
    Add(row->note()->string_view());
  }

 private:
  uint64_t value_ = 1;
};

// Enough ids for the vector code, of which every second is a key.
void AddBatchOfIds(const Table<Point>& table, Digest& digest) {
  static uint32_t ids[70];
  static const Point* rows[std::size(ids)];
  for (uint32_t i = 0; i < std::size(ids) && !table.empty(); ++i) {
    ids[i] =
        static_cast<uint32_t>(table.At(i % table.size()).key.number) + i % 2;
  }
  table.FindBatch(ids, table.empty() ? 0 : std::size(ids), rows);
  for (uint32_t i = 0; i < std::size(ids) && !table.empty(); ++i) {
    digest.Add(rows[i]);
    digest.Add(table.Find(Tuple(static_cast<int>(i % 13) - 6, i / 13)));
    digest.Add(table.Find(Tuple(i % 3 * 70'001, i * 1'000'003)));
  }
}

template <typename View>
uint64_t DigestView(const View& view) {
  Digest digest;
  decltype(view.Find(0)) found[3];
  for (uint32_t i = 0; i < 2 * view.size() + 10; ++i) {
    char buffer[kMaxKeySize];
    const std::string_view text = TextKey(i, buffer);
    const uint64_t numbers[] = {NumberKey(i, true), NumberKey(i, false)};
    view.FindBatch(numbers, 2, &found[0]);
    view.FindBatch(&text, 1, &found[2]);
    for (const auto& answer : found) digest.Add(answer);
    for (const uint64_t number : numbers) digest.Add(view.Find(number));
    digest.Add(view.Find(text));
    digest.Add(view.Find(HashedKey(text)));
  }
  if constexpr (!std::is_same_v<View, Index>) {
    for (const auto [key, value] : view) {
      digest.Add(key.text);
      digest.Add(key.number);
      digest.Add(value);
      digest.Add(view.FindOr(key, nullptr));
    }
    digest.Add(view.Find(u"1Ab\u00e9Ab"));
    if constexpr (std::is_same_v<View, Table<Point>>) {
      AddBatchOfIds(view, digest);
    }
    digest.Add(uint64_t{view.WithPrefix("1").size()});
    digest.Add(uint64_t{view.Range(1U << 30, uint64_t{1} << 63).size()});
  }
  return digest.value();
}

uint64_t DigestPack(const Pack& pack, Bytes file) {
  Digest digest;
  const auto read = [&](uint64_t offset, void* data, size_t size) {
    std::memcpy(data, file.data() + offset, size);
    return size;
  };
  const auto add = [&](Bytes bytes) {
    digest.Add(std::string_view(reinterpret_cast<const char*>(bytes.data()),
                                bytes.size()));
    return true;
  };
  static uint8_t buffer[2400];
  for (uint32_t i = 0; i < 2 * pack.size() + 10; ++i) {
    char letters[kMaxKeySize];
    const std::string_view name = TextKey(i, letters);
    add(*pack.Find(name)->Contents(buffer));
    add(*pack.Read(name, buffer, read));
    const Status status = PackStream(pack, name, buffer).Run(read, add);
    if (status != (i < pack.size() ? Status::kOk : Status::kNoSuchObject)) {
      return 0;
    }
  }
  return digest.value();
}

}  // namespace

std::string_view TextKey(uint32_t i, char (&buffer)[kMaxKeySize]) {
  size_t size = 0;
  for (uint32_t rest = i; rest != 0; rest /= 10) {
    buffer[size++] = static_cast<char>('0' + rest % 10);
  }
  // The bytes of "é" are negative where char is signed.
  constexpr std::string_view kFiller = "Ab\xc3\xa9";
  const size_t padding = i * 7 % 71;
  for (size_t at = 0; at < padding - (padding % 4 == 3 ? 1 : 0); ++at) {
    buffer[size++] = kFiller[at % 4];
  }
  return {buffer, size};
}

uint64_t NumberKey(uint32_t i, bool narrow) {
  return narrow ? uint32_t{i * 2654435761U} : i * 0x9e3779b97f4a7c15;
}

uint64_t DigestAnswers(Bytes bytes) {
  if (const auto view = Index::Open(bytes)) return DigestView(*view);
  if (const auto view = Strings::Open(bytes)) return DigestView(*view);
  if (const auto view = Table<Tool>::Open(bytes)) return DigestView(*view);
  if (const auto view = Table<Point>::Open(bytes)) return DigestView(*view);
  if (const auto pack = Pack::Open(bytes)) return DigestPack(*pack, bytes);
  return 0;
}

}  // namespace bijou::test
