// What `inspect` and `dump` print.

#ifndef BIJOU_COMPILER_INSPECT_REPORTS_H_
#define BIJOU_COMPILER_INSPECT_REPORTS_H_

#include <ostream>
#include <string>

#include "compiler/inspect/asset_reader.h"

namespace bijou::compiler {

std::string Summary(const AssetReader& asset);
std::string SummaryJson(const AssetReader& asset);

// Writes one line of JSON an entry, ordered by key. Requires strings, or a
// table with its schema.
void Dump(const AssetReader& asset, std::ostream& out);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INSPECT_REPORTS_H_
