#include "compiler/source/encoding/code_page.h"

#include <cstddef>
#include <cstdint>

#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

class Words {
 public:
  explicit Words(std::string_view bytes) : bytes_(bytes) {}

  bool empty() const { return bytes_.empty(); }

  char16_t Next() {
    const auto word =
        static_cast<char16_t>((bytes_[0] & 0xff) | (bytes_[1] & 0xff) << 8);
    bytes_.remove_prefix(2);
    return word;
  }

  Words NextPage() {
    const size_t low = Next();
    const size_t size = 2 * (low | size_t{Next()} << 16);
    const Words page(bytes_.substr(0, size));
    bytes_.remove_prefix(size);
    return page;
  }

 private:
  std::string_view bytes_;
};

}  // namespace

std::optional<CodePage> CodePage::Find(std::string_view name) {
  for (Words all(CodePageTables()); !all.empty();) {
    Words words = all.NextPage();
    std::string names(words.Next(), ' ');
    for (char& letter : names) letter = static_cast<char>(words.Next());
    if (name.find(' ') != name.npos ||
        names.find(Cat(" ", name, " ")) == names.npos) {
      continue;
    }

    CodePage page;
    for (size_t count = words.Next(); count != 0; --count) {
      const char16_t letter = words.Next();
      const char16_t mark = words.Next();
      page.compositions_[{letter, mark}] = words.Next();
    }
    while (!words.empty()) {
      const size_t lead = words.Next();
      const size_t first = lead << 8 | words.Next();
      for (size_t i = 0, count = words.Next(); i < count; ++i) {
        page.characters_[first + i] = words.Next();
      }
    }
    return page;
  }
  return std::nullopt;
}

bool CodePage::Decode(std::string_view bytes, std::string& out) const {
  const auto byte_at = [&](size_t at) {
    return static_cast<uint8_t>(bytes[at]);
  };
  for (size_t at = 0; at < bytes.size();) {
    const size_t lead = byte_at(at++);
    char16_t character = characters_[lead];
    if (character == kNoCharacter && at < bytes.size()) {
      character = characters_[lead << 8 | byte_at(at++)];
    }
    if (character == kNoCharacter) return false;
    for (; !compositions_.empty() && at < bytes.size(); ++at) {
      const auto composed =
          compositions_.find({character, characters_[byte_at(at)]});
      if (composed == compositions_.end()) break;
      character = composed->second;
    }
    AppendUtf8(character, out);
  }
  return true;
}

}  // namespace bijou::compiler
