// What all the files say of each key, and the text that a culture gets from it.

#ifndef BIJOU_COMPILER_MODEL_STRINGS_MERGED_TEXTS_H_
#define BIJOU_COMPILER_MODEL_STRINGS_MERGED_TEXTS_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "compiler/model/keys/key_format.h"
#include "compiler/model/strings/culture_list.h"
#include "compiler/model/strings/messages.h"

namespace bijou::compiler {

// Refers to the files, which must outlive it.
struct MergedTexts {
  // What one file says of a key in one culture. The text may be empty.
  struct Claim {
    bool has_text() const { return text != nullptr && !text->text.empty(); }

    const Translation* text = nullptr;
    const Message* message = nullptr;
    size_t layer = 0;  // How many overlays came up to that file.
  };

  struct Entry {
    StoredKey key() const { return {message->key, number}; }

    const Message* message;  // The first.
    uint64_t number;
    std::vector<Claim> claims;  // By culture.
    const Translation* original = nullptr;
    bool needs_text = false;
  };

  // A text whose empty plural forms were filled from its fallbacks.
  struct Completed {
    Translation text;
    std::optional<size_t> supplier;  // Nothing for the msgid.
  };

  // The first culture that has a text, among this one and its fallbacks.
  std::optional<size_t> Supplier(const Entry& entry, size_t culture) const;

  // These are empty if there is no text at all.
  const Translation& SourceTextOf(const Entry& entry) const;
  const Translation& TextOf(const Entry& entry, size_t culture) const;

  // Nothing unless TextOf has an empty form that some count would choose.
  std::optional<Completed> CompleteForms(const Entry& entry,
                                         size_t culture) const;

  KeyFormat format;
  CultureList cultures;
  std::vector<Entry> entries = {};
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_STRINGS_MERGED_TEXTS_H_
