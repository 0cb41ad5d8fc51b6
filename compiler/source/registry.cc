#include "compiler/source/registry.h"

#include <filesystem>
#include <string_view>
#include <utility>

#include "compiler/base/status.h"
#include "compiler/source/common/text_file.h"
#include "compiler/source/csv/csv.h"
#include "compiler/source/json/json.h"
#include "compiler/source/xlsx/xlsx.h"

namespace bijou::compiler {

absl::StatusOr<SourceFormat> FormatOfSource(const std::string& path) {
  using enum SourceFormat;
  constexpr std::pair<std::string_view, SourceFormat> kFormats[] = {
      {".csv", kCsv},
      {".tsv", kCsv},
      {".tab", kCsv},
      {".json", kJson},
      {".jsonc", kJson},
      {".jsonl", kJsonLines},
      {".ndjson", kJsonLines},
      {".xlsx", kXlsx},
      {".xlsm", kXlsx},
      {".po", kPo},
      {".pot", kPo}};
  const std::string extension =
      LowerCase(std::filesystem::path(path).extension().string());
  for (const auto& [known, format] : kFormats) {
    if (extension == known) return format;
  }
  for (const char* other :
       {".xls", ".xlsb", ".ods", ".numbers", ".mo", ".locres", ".uasset",
        ".xml", ".yaml", ".yml", ".bijou", ".fbs"}) {
    if (extension != other) continue;
    return FileError(path, "cannot compile a ", extension,
                     " file; a source is CSV, TSV, JSON, JSON Lines, .xlsx, "
                     ".po or a list of keys");
  }
  return kOther;
}

absl::StatusOr<Sheet> ReadSheet(const std::string& path,
                                const SourceOptions& options, ThreadPool& pool,
                                Diagnostics& diagnostics) {
  BIJOU_ASSIGN_OR_RETURN(const SourceFormat format, FormatOfSource(path));
  BIJOU_ASSIGN_OR_RETURN(TextFile file, TextFile::Read(path, pool));
  if (file.text().starts_with("\xd0\xcf\x11\xe0")) {
    return FileError(path,
                     "this workbook is in the old .xls format or has a "
                     "password; save it as .xlsx, without one");
  }
  // A flag that fits the file's extension may still not fit its contents.
  if (format == SourceFormat::kXlsx || file.text().starts_with("PK\x03\x04")) {
    if (format != SourceFormat::kXlsx &&
        (options.separator || !options.encoding.empty())) {
      diagnostics.Warning(
          {path}, "--separator and --encoding do not apply to this workbook");
    }
    return ParseXlsx(file.text(), path, options, diagnostics);
  }
  BIJOU_RETURN_IF_ERROR(file.Decode(options.encoding, pool, diagnostics));
  if (file.text().empty() && format != SourceFormat::kJson) {
    diagnostics.Warning({path}, "the file is empty");
  }
  if (format == SourceFormat::kJson || format == SourceFormat::kJsonLines) {
    return ParseJsonTable(file.text(), path, format == SourceFormat::kJsonLines,
                          options, diagnostics);
  }
  if (format == SourceFormat::kOther && !options.sheet.empty()) {
    diagnostics.Warning({path}, "--sheet does not apply, as this file is CSV");
  }
  return ParseCsv(file.text(), path, options, pool, diagnostics);
}

}  // namespace bijou::compiler
