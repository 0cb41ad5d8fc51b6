#include "compiler/source/registry.h"

#include <iterator>
#include <string_view>
#include <utility>

#include "compiler/base/paths.h"
#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/source/common/column_edits.h"
#include "compiler/source/common/other_formats.h"
#include "compiler/source/common/text_file.h"
#include "compiler/source/csv/csv.h"
#include "compiler/source/grid/tidy.h"
#include "compiler/source/json/json.h"
#include "compiler/source/po/po.h"
#include "compiler/source/xlsx/xlsx.h"

namespace bijou::compiler {
namespace {

using enum SourceTrait;

absl::Status Decode(const SourceInput& input) {
  return input.file.Decode(input.options.encoding, input.pool,
                           input.diagnostics);
}

// For a format in which an empty file is a table without rows.
absl::Status DecodeAndWarnIfEmpty(const SourceInput& input) {
  BIJOU_RETURN_IF_ERROR(Decode(input));
  if (input.file.text().empty()) {
    input.diagnostics.Warning(Warn::kEmptyFile, {input.file.path()},
                              "the file is empty");
  }
  return absl::OkStatus();
}

absl::StatusOr<Sheet> ReadCsv(const SourceInput& input) {
  BIJOU_RETURN_IF_ERROR(DecodeAndWarnIfEmpty(input));
  return ParseCsv(input.file.text(), input.file.path(), input.options,
                  input.declared, input.pool, input.diagnostics);
}

absl::StatusOr<Sheet> ReadUnknownAsCsv(const SourceInput& input) {
  BIJOU_RETURN_IF_ERROR(DecodeAndWarnIfEmpty(input));
  if (!input.options.sheet.empty()) {
    input.diagnostics.Warning(Warn::kUnusedFlag, {input.file.path()},
                              "--sheet does not apply, as this file is CSV");
  }
  return ParseCsv(input.file.text(), input.file.path(), input.options,
                  input.declared, input.pool, input.diagnostics);
}

template <bool kIsLines>
absl::StatusOr<Sheet> ReadJson(const SourceInput& input) {
  BIJOU_RETURN_IF_ERROR(kIsLines ? DecodeAndWarnIfEmpty(input) : Decode(input));
  return ParseJsonTable(input.file.text(), input.file.path(), kIsLines,
                        input.options, input.declared, input.pool,
                        input.diagnostics);
}

absl::StatusOr<Sheet> ReadXlsx(const SourceInput& input) {
  return ParseXlsx(input.file.text(), input.file.path(), input.options,
                   input.declared, input.diagnostics);
}

absl::StatusOr<MessageFile> ReadPoMessages(const SourceInput& input,
                                           std::string_view culture) {
  return ReadPo(std::move(input.file), culture, input.options, input.pool,
                input.diagnostics);
}

constexpr SourceFormat kFormats[] = {
    {.noun = "CSV file",
     .listed_as = "CSV, TSV",
     .extensions = ".csv .tsv .tab",
     .traits = {kEncoding, kSeparator, kHeaderRow, kColumns},
     .read_sheet = ReadCsv},
    {.noun = "JSON file",
     .listed_as = "JSON",
     .extensions = ".json .jsonc",
     .traits = {kEncoding, kSheets, kColumns},
     .read_sheet = ReadJson</*kIsLines=*/false>},
    {.noun = "JSON Lines file",
     .listed_as = "JSON Lines",
     .extensions = ".jsonl .ndjson",
     .traits = {kEncoding, kColumns},
     .read_sheet = ReadJson</*kIsLines=*/true>},
    {.noun = "workbook",
     .listed_as = ".xlsx",
     .extensions = ".xlsx .xlsm",
     .signature = "PK\x03\x04",
     .traits = {kHeaderRow, kSheets, kColumns},
     .read_sheet = ReadXlsx},
    {.noun = ".po file",
     .listed_as = ".po",
     .extensions = ".po .pot",
     .traits = {kEncoding},
     .read_messages = ReadPoMessages},
};

// A file with any other extension may be a key list, CSV or a workbook.
constexpr SourceFormat kUnknownFormat = {
    .noun = "file",
    .traits = {kEncoding, kSeparator, kHeaderRow, kSheets, kColumns},
    .may_be_key_list = true,
    .read_sheet = ReadUnknownAsCsv};

// These are refused under any flags. Other formats are only refused as key
// lists; see key_list/look_alikes.h.
constexpr std::string_view kRefusedExtensions =
    ".xls .xlsb .ods .numbers .mo .locres .uasset .xml .yaml .yml .bijou .fbs";

// The format whose signature starts `bytes`, or else `by_name`.
const SourceFormat& FormatOfContents(std::string_view bytes,
                                     const SourceFormat& by_name) {
  for (const SourceFormat& format : kFormats) {
    if (!format.signature.empty() && bytes.starts_with(format.signature)) {
      return format;
    }
  }
  return by_name;
}

}  // namespace

absl::StatusOr<const SourceFormat*> FormatOfSource(const std::string& path) {
  const std::string extension = LowerCase(ExtensionOf(path));
  for (const SourceFormat& format : kFormats) {
    if (IsAmongWords(extension, format.extensions)) return &format;
  }
  if (!IsAmongWords(extension, kRefusedExtensions)) return &kUnknownFormat;
  return FileError(path, "cannot compile a ", extension, " file; a source is ",
                   ListSourceFormats(", "), " or a list of keys");
}

bool IsExtensionOfSources(std::string_view extension) {
  for (const SourceFormat& format : kFormats) {
    if (IsAmongWords(extension, format.extensions)) return true;
  }
  return IsAmongWords(extension, ".txt .keys .lst .list") ||
         IsAmongWords(extension, kRefusedExtensions) ||
         !OtherFormatCalled(extension).empty();
}

std::string ListSourceFormats(std::string_view before_last) {
  std::string list;
  for (const SourceFormat& format : kFormats) {
    const bool is_last = &format == std::end(kFormats) - 1;
    Append(list,
           list.empty() ? ""
           : is_last    ? before_last
                        : ", ",
           format.listed_as);
  }
  return list;
}

absl::StatusOr<Sheet> ReadSheet(const std::string& path,
                                const SourceOptions& options, ThreadPool& pool,
                                Diagnostics& diagnostics,
                                const RowSchema* declared, ColumnEdits* edits) {
  BIJOU_ASSIGN_OR_RETURN(const SourceFormat* by_name, FormatOfSource(path));
  BIJOU_ASSIGN_OR_RETURN(TextFile file, TextFile::Read(path, pool));
  if (file.text().starts_with("\xd0\xcf\x11\xe0")) {
    return FileError(path,
                     "this workbook is in the old .xls format or has a "
                     "password; save it as .xlsx, without one");
  }
  const SourceFormat& format = FormatOfContents(file.text(), *by_name);
  // A flag that fits the file's extension may still not fit its contents.
  if (&format != by_name && !format.traits.contains(kEncoding) &&
      (options.separator || !options.encoding.empty())) {
    diagnostics.Warning(Warn::kUnusedFlag, {path},
                        "--separator and --encoding do not apply to this ",
                        format.noun);
  }
  BIJOU_ASSIGN_OR_RETURN(
      Sheet sheet,
      format.read_sheet({file, options, pool, diagnostics, declared}));
  sheet.set_dialect(options.dialect);
  const size_t width = sheet.columns().size();
  if (edits != nullptr) BIJOU_RETURN_IF_ERROR(edits->Apply(sheet));
  if (format.traits.contains(kHeaderRow)) {
    TidySheet(sheet, options, sheet.columns().size() < width, diagnostics);
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  return sheet;
}

absl::StatusOr<MessageFile> ReadMessages(const std::string& path,
                                         std::string_view culture,
                                         const SourceOptions& options,
                                         ThreadPool& pool,
                                         Diagnostics& diagnostics) {
  BIJOU_ASSIGN_OR_RETURN(const SourceFormat* format, FormatOfSource(path));
  BIJOU_ASSIGN_OR_RETURN(TextFile file, TextFile::Read(path, pool));
  return format->read_messages({file, options, pool, diagnostics}, culture);
}

}  // namespace bijou::compiler
