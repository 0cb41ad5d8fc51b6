// Checks the answers of the functions in opening.h, on the board.

#include <cstring>
#include <initializer_list>
#include <iterator>
#include <string_view>

#include "platforms/board.h"
#include "tests/footprint/opening.h"
#include "tests/footprint/opening_dense_c.h"
#include "tests/footprint/opening_ids_c.h"
#include "tests/footprint/opening_pack_c.h"
#include "tests/footprint/opening_pack_xxh32_c.h"
#include "tests/footprint/opening_phast_c.h"
#include "tests/footprint/opening_words_c.h"

namespace {

struct Query {
  std::string_view word;
  uint32_t id;
  uint32_t value;
};

// The tables and the packs hold the first half.
constexpr Query kQueries[] = {
#include "tests/footprint/queries.inc"
};
constexpr size_t kHalf = std::size(kQueries) / 2;

using FindFunction = int (*)(const void*, size_t, uint32_t, uint32_t*);

template <size_t kSize>
bool Gives(FindFunction find, const uint8_t (&asset)[kSize], uint32_t id,
           bijou_status status, uint32_t value) {
  uint32_t found = 0;
  return find(asset, kSize, id, &found) == status && found == value;
}

bool TakesUpdates(FindFunction find, bool reads_phast) {
  bool right = true;
  for (size_t i = 0; i < std::size(kQueries); i += 37) {
    const uint32_t id = kQueries[i].id;
    const uint32_t value = i < kHalf ? kQueries[i].value : 0;
    right &= Gives(find, footprint_opening_ids_data, id, BIJOU_OK, value);
    right &= reads_phast ? Gives(find, footprint_opening_phast_data, id,
                                 BIJOU_OK, value)
                         : Gives(find, footprint_opening_phast_data, id,
                                 BIJOU_WRONG_INDEX, 0);
  }
  alignas(8) uint8_t damaged[footprint_opening_dense_size];
  std::memcpy(damaged, footprint_opening_dense_data, sizeof(damaged));
  damaged[sizeof(damaged) / 2] ^= 1;
  return right && Gives(find, footprint_opening_dense_data, 8, BIJOU_OK, 80) &&
         Gives(find, footprint_opening_dense_data, 10, BIJOU_OK, 0) &&
         Gives(find, footprint_opening_words_data, 8, BIJOU_WRONG_KEY_TYPE,
               0) &&
         Gives(find, damaged, 8, BIJOU_CHECKSUM_MISMATCH, 0);
}

// Reads a pack, and compares the first cell of each line with its word.
struct WordReader {
  static size_t Read(void* context, uint64_t offset, void* data, size_t size) {
    std::memcpy(data, static_cast<WordReader*>(context)->file + offset, size);
    return size;
  }

  static int Consume(void* context, const void* data, size_t size) {
    for (const char c :
         std::string_view(static_cast<const char*>(data), size)) {
      static_cast<WordReader*>(context)->Take(c);
    }
    return 1;
  }

  void Take(char c) {
    if (line != 0) {
      const std::string_view word = kQueries[line - 1].word;
      if (column <= word.size()) {
        right &= c == (column < word.size() ? word[column] : ',');
      }
    }
    ++column;
    if (c == '\n') {
      ++line;
      column = 0;
    }
  }

  const uint8_t* file;
  size_t line = 0;
  size_t column = 0;
  bool right = true;
};

bool Streams(const uint8_t* file, std::string_view name) {
  size_t head_size = 0;
  bijou_pack_head_size(file, BIJOU_PACK_PROBE_SIZE, &head_size);
  bool right = true;
  for (const auto function : {StreamInPlainC, StreamFromC}) {
    WordReader reader = {file};
    const auto stream = [&](size_t size) {
      return function({file, head_size}, name.data(), size, WordReader::Read,
                      WordReader::Consume, &reader);
    };
    right &= stream(name.size() - 1) == BIJOU_NO_SUCH_OBJECT &&
             stream(name.size()) == BIJOU_OK && reader.right &&
             reader.line == kHalf + 1;
  }
  return right;
}

int Check(bool is_right, const char* failure) {
  if (!is_right) BoardPrint(failure);
  return is_right ? 0 : 1;
}

}  // namespace

int BoardMain() {
  return Check(TakesUpdates(FindInAnyUpdate, true), "FindInAnyUpdate\n") +
         Check(TakesUpdates(FindInSmallUpdate, false), "FindInSmallUpdate\n") +
         Check(TakesUpdates(FindInUpdateFromC, false), "FindInUpdateFromC\n") +
         Check(Streams(footprint_opening_pack_data, "words.csv"),
               "the compressed pack\n") +
         Check(Streams(footprint_opening_pack_xxh32_data, "Words.CSV"),
               "the pack with XXH32\n");
}
