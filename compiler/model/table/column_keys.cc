#include "compiler/model/table/column_keys.h"

#include <optional>

#include "compiler/base/warnings.h"

namespace bijou::compiler {
namespace {

KeyFormat FormatOf(std::span<const KeyColumn> columns) {
  if (columns.size() == 1) return columns[0].format;
  KeyFormat tuple;
  for (const KeyColumn& column : columns) tuple.parts.push_back(column.format);
  return tuple;
}

// The engine drops the characters that an FName cannot have.
std::string AsRowName(std::string_view key) {
  std::string name(key);
  std::erase_if(name, [](char c) {
    return std::string_view(" \"',\t\n\r").find(c) != std::string_view::npos;
  });
  return name;
}

// Returns the key if it is an integer.
uint64_t CheckKey(const Sheet& sheet, const SheetRow& row, const KeyColumn& key,
                  bool is_part, Diagnostics& diagnostics) {
  const std::string_view text = row[key.column];
  if (const CellForm form = row.Form(key.column);
      form == CellForm::kNull || form == CellForm::kPacked) {
    diagnostics.Error(
        row.Locate(key.column), "this row's ",
        Quoted(sheet.columns()[key.column]),
        form == CellForm::kNull ? " is missing" : " is nested",
        ", so it cannot be the key; correct it, or choose another with --key");
    return 0;
  }
  if (!key.format.is_text()) {
    const std::optional<uint64_t> number = key.enumeration != nullptr
                                               ? key.enumeration->Parse(text)
                                               : key.format.Parse(text);
    if (!number) {
      diagnostics.Error(row.Locate(key.column), key.format.Complaint(text));
    }
    return number.value_or(0);
  }
  if (is_part && text.find(kTupleSeparator) != text.npos) {
    diagnostics.Error(row.Locate(key.column),
                      "a part of a composite key cannot hold a tab");
  } else if (text.empty() && !is_part) {
    diagnostics.Warning(Warn::kBlankKey, row.Locate(key.column),
                        "this row's key is empty");
  } else if (Trim(text).size() != text.size()) {
    diagnostics.Warning(
        {Warn::kKeySpaces, sheet.columns()[key.column]}, row.Locate(key.column),
        "the key ", Quoted(text),
        " starts or ends with a space, which a lookup must then have too");
  } else if (key.column == 0 && sheet.is_unreal() &&
             FindAnyOf<' ', '"', '\'', ',', '\t', '\n'>(text) != text.npos) {
    diagnostics.Warning({Warn::kRowName, ""}, row.Locate(key.column),
                        "Unreal's importer would call the row ", Quoted(text),
                        " ", Quoted(AsRowName(text)),
                        ", which a lookup here misses; rename the row, or pass "
                        "--allow row-name");
  }
  return 0;
}

}  // namespace

ColumnKeys::ColumnKeys(const Sheet& sheet, std::span<const KeyColumn> columns,
                       ThreadPool& pool, Diagnostics& diagnostics)
    : KeySet(FormatOf(columns)),
      sheet_(sheet),
      first_column_(columns[0].column) {
  for (const SheetBlock& block : sheet.blocks()) AddBlock(block.size());
  const bool is_tuple = columns.size() > 1;
  if (is_tuple) tuples_.resize(block_count());
  if (!format().is_text()) numbers_.resize(size());
  diagnostics.ForEach(pool, block_count(), [&](size_t block, Diagnostics& out) {
    for (size_t r = 0; r < sheet.blocks()[block].size(); ++r) {
      const SheetRow row = sheet.Row(block, r);
      for (const KeyColumn& key : columns) {
        const uint64_t number = CheckKey(sheet, row, key, is_tuple, out);
        if (!numbers_.empty()) numbers_[BlockStart(block) + r] = number;
        if (!is_tuple) continue;
        std::string& text = tuples_[block].text;
        if (&key != columns.data()) text += kTupleSeparator;
        if (key.format.is_text()) {
          text += row[key.column];
        } else {
          AppendScalar(number, key.format.type, text);
        }
      }
      if (is_tuple) tuples_[block].EndCell();
    }
  });
}

KeyBlock ColumnKeys::Read(size_t block, KeyBuffer& buffer) const {
  const size_t first = BlockStart(block);
  const size_t count = BlockStart(block + 1) - first;
  if (!format().is_text()) {
    return {first, {}, std::span(numbers_).subspan(first, count)};
  }
  buffer.texts.resize(count);
  for (size_t r = 0; r < count; ++r) {
    buffer.texts[r] = tuples_.empty() ? sheet_.Row(block, r)[first_column_]
                                      : tuples_[block].Cell(r);
  }
  return {first, buffer.texts, {}};
}

Place ColumnKeys::Locate(size_t ordinal) const {
  return sheet_.Row(ordinal).Locate(first_column_);
}

}  // namespace bijou::compiler
