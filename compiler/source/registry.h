// The formats that a source can have. The pipeline, the options table and the
// help know a format only by its entry here.

#ifndef BIJOU_COMPILER_SOURCE_REGISTRY_H_
#define BIJOU_COMPILER_SOURCE_REGISTRY_H_

#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/enum_set.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/sheet/sheet.h"
#include "compiler/model/strings/messages.h"
#include "compiler/source/source_options.h"

namespace bijou::compiler {

class ColumnEdits;
class TextFile;
struct RowSchema;

// What the files of a format have. An option that steers one of these applies
// to the formats that have it.
enum class SourceTrait {
  kEncoding,
  kSeparator,
  kHeaderRow,
  kSheets,
  kColumns,
};

// A file that has been read into memory, for the reader of its format.
struct SourceInput {
  TextFile& file;
  const SourceOptions& options;
  ThreadPool& pool;
  Diagnostics& diagnostics;
  // The row type that --schema gives, which may settle how rows are laid out.
  const RowSchema* declared = nullptr;
};

struct SourceFormat {
  // What a message calls one such file, as in "this workbook".
  std::string_view noun;
  // How lists of the formats name it.
  std::string_view listed_as = {};
  // In lower case, with spaces between them.
  std::string_view extensions = {};
  // A table that starts with these bytes has this format, whatever its name.
  std::string_view signature = {};
  EnumSet<SourceTrait> traits;
  // Whether the file is a list of keys, unless the options ask for a table.
  bool may_be_key_list = false;

  // A format holds either a table or localised texts, and sets one of these.
  // `culture` is what the file's path suggests.
  absl::StatusOr<Sheet> (*read_sheet)(const SourceInput& input) = nullptr;
  absl::StatusOr<MessageFile> (*read_messages)(
      const SourceInput& input, std::string_view culture) = nullptr;
};

// Goes by the extension. Fails for a kind of file that is surely no source.
absl::StatusOr<const SourceFormat*> FormatOfSource(const std::string& path);

// Whether people keep their own work in such files, be it in a format that
// Bijou reads or in another. `extension` is in lower case.
bool IsExtensionOfSources(std::string_view extension);

// Such as "CSV, TSV, JSON" + `before_last` + ".po".
std::string ListSourceFormats(std::string_view before_last);

// Reads a file whose format has read_sheet.
absl::StatusOr<Sheet> ReadSheet(const std::string& path,
                                const SourceOptions& options, ThreadPool& pool,
                                Diagnostics& diagnostics,
                                const RowSchema* declared = nullptr,
                                ColumnEdits* edits = nullptr);

// Reads a file whose format has read_messages.
absl::StatusOr<MessageFile> ReadMessages(const std::string& path,
                                         std::string_view culture,
                                         const SourceOptions& options,
                                         ThreadPool& pool,
                                         Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_REGISTRY_H_
