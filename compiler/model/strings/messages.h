// The texts of one localisation file, as it gives them.

#ifndef BIJOU_COMPILER_MODEL_STRINGS_MESSAGES_H_
#define BIJOU_COMPILER_MODEL_STRINGS_MESSAGES_H_

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "compiler/base/diagnostics.h"
#include "compiler/model/strings/plural_forms.h"

namespace bijou::compiler {

struct Translation {
  // Plural forms have a NUL between each two.
  std::string text = {};
  const PluralRule* rule = nullptr;  // Null unless it has plural forms.
  Place place = {};
  // Whether its reader has already compared its placeholders with the msgid's.
  bool is_format_checked = false;
};

struct Message {
  std::string key;
  Place place;
  std::vector<Translation> translations;  // For each culture of the file.
  Translation original = {};              // The msgid of a .po file.
};

struct MessageFile {
  enum Dialect {
    kColumns,    // Keys may be integers.
    kNamedKeys,  // The same, but they are names.
    kGettext,    // The program holds the source texts, as its keys.
    kUnrealPo,
    kTemplate,  // A .pot file: source texts alone.
  };

  // Whether its messages have msgids.
  bool has_originals() const { return dialect >= kGettext; }

  // Places and translations point to these.
  std::shared_ptr<const std::string> path;
  std::vector<std::shared_ptr<const PluralRule>> rules = {};

  Dialect dialect = kColumns;
  bool is_overlay = false;
  bool is_source = false;  // Whether its format holds only source texts.
  std::vector<std::string> cultures = {};  // One that has no name is empty.
  std::vector<Message> messages = {};
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_STRINGS_MESSAGES_H_
