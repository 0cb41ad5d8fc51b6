// Warns of what `msgfmt -c` refuses in a gettext file, but can still be read.

#ifndef BIJOU_COMPILER_SOURCE_PO_PO_CHECKS_H_
#define BIJOU_COMPILER_SOURCE_PO_PO_CHECKS_H_

#include <string_view>

#include "compiler/base/diagnostics.h"
#include "compiler/model/strings/plural_forms.h"
#include "compiler/source/po/po_parser.h"

namespace bijou::compiler {

// Compares a translated entry's texts with its msgid. Returns whether it has a
// flag such as "c-format", by which its placeholders were compared too.
bool CheckPoEntry(const PoEntry& entry, const PluralRule& rule,
                  std::string_view path, Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_PO_PO_CHECKS_H_
