// What `inspect` prints.

#ifndef BIJOU_COMPILER_INSPECT_REPORTS_H_
#define BIJOU_COMPILER_INSPECT_REPORTS_H_

#include <string>

#include "compiler/asset/reader/asset_reader.h"

namespace bijou::compiler {

std::string Summary(const AssetReader& asset);
std::string SummaryJson(const AssetReader& asset);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INSPECT_REPORTS_H_
