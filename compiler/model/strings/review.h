// Warns of texts that are missing, or that do not fit their source.

#ifndef BIJOU_COMPILER_MODEL_STRINGS_REVIEW_H_
#define BIJOU_COMPILER_MODEL_STRINGS_REVIEW_H_

#include <cstddef>
#include <string>

#include "compiler/base/diagnostics.h"
#include "compiler/model/strings/merged_texts.h"

namespace bijou::compiler {

// A text that the source culture lacks has nothing to fall back to.
void WarnOfMissingSources(const MergedTexts& texts, Diagnostics& diagnostics);

// Compares a culture's texts with the source's, and adds a line of JSON to
// `missing` for each that falls back.
void ReviewCulture(const MergedTexts& texts, size_t culture,
                   std::string& missing, Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_STRINGS_REVIEW_H_
