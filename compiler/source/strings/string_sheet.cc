#include "compiler/source/strings/string_sheet.h"

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "bijou/internal/cultures.h"
#include "bijou/key.h"
#include "compiler/base/names.h"
#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/model/table/table_data.h"
#include "compiler/model/values/cell_kind.h"
#include "compiler/model/values/unreal_text.h"
#include "compiler/model/values/value.h"
#include "compiler/source/strings/locales.h"
#include "compiler/source/strings/plural_rows.h"

namespace bijou::compiler {
namespace {

// What the columns of a sheet hold.
struct TextColumns {
  std::vector<size_t> texts;
  std::vector<std::string> cultures;
  std::optional<size_t> context;
  std::optional<size_t> plural;
  std::vector<size_t> unknown;
  bool is_string_table = false;
  bool is_unity = false;
};

// Unity heads a column "French (Canada)(fr-CA)".
std::string_view UnityCulture(std::string_view heading) {
  const size_t open = heading.rfind('(');
  if (open == heading.npos || open == 0 || !heading.ends_with(')')) return {};
  const std::string_view name =
      heading.substr(open + 1, heading.size() - open - 2);
  const bool is_name = std::all_of(name.begin(), name.end(), [](char c) {
    return absl::ascii_isalnum(c) || c == '-' || c == '_';
  });
  return is_name ? name : "";
}

bool IsNote(std::string_view heading) {
  const std::string name = LooseName(heading);
  return heading.starts_with('_') || name.ends_with("comment") ||
         name.ends_with("comments") || name == "notes";
}

// "EN" and "PT-BR" are cultures only beside English in capitals.
std::string CultureOfHeading(const Sheet& sheet, std::string heading) {
  const auto& all = sheet.columns();
  if (std::any_of(all.begin(), all.end(), [](const std::string& other) {
        return other == "EN" || other.starts_with("EN-") ||
               other.starts_with("EN_");
      })) {
    const size_t language =
        std::min(heading.find_first_of("-_"), heading.size());
    heading.replace(0, language, LowerCase(heading.substr(0, language)));
  }
  return IsCultureName(heading) ? heading : "";
}

TextColumns SortColumns(const Sheet& sheet, std::span<const size_t> keys) {
  const std::vector<std::string>& headings = sheet.columns();
  const auto is_called = [&](size_t column, std::string_view name) {
    return LooseName(headings[column]) == name;
  };
  TextColumns found;
  for (size_t column = 0; column < headings.size(); ++column) {
    if (is_called(keys[0], "key") && is_called(column, "sourcestring")) {
      found.texts = {column};
      found.is_string_table = true;
      return found;
    }
    found.is_unity |= is_called(keys[0], "key") &&
                      IsCultureName(UnityCulture(headings[column]));
  }
  for (size_t column = 0; column < headings.size(); ++column) {
    const std::string& heading = headings[column];
    if (std::count(keys.begin(), keys.end(), column) != 0) continue;
    const std::string culture = found.is_unity
                                    ? Cat(UnityCulture(heading))
                                    : CultureOfHeading(sheet, heading);
    if (!culture.empty() && !heading.starts_with('_')) {
      found.texts.push_back(column);
      found.cultures.push_back(culture);
    } else if (heading == "?context") {
      found.context = column;
    } else if (heading == "?plural") {
      found.plural = column;
    } else if (!IsNote(heading) &&
               !(found.is_unity && is_called(column, "id"))) {
      found.unknown.push_back(column);
    }
  }
  // Under "en", the keys are the English texts. Other codes, such as "id" and
  // "no", more often mean a number.
  const std::string own = CultureOfHeading(sheet, headings[keys[0]]);
  if (keys.size() == 1 && IsEnglish(own) && !found.cultures.empty() &&
      std::none_of(found.cultures.begin(), found.cultures.end(),
                   [&](const std::string& other) {
                     return internal::SameCulture(own, other);
                   })) {
    found.texts.insert(found.texts.begin(), keys[0]);
    found.cultures.insert(found.cultures.begin(), own);
  }
  return found;
}

bool HoldsOnlyNumbers(const Sheet& sheet, std::span<const size_t> columns) {
  uint32_t kinds = 0;
  for (size_t ordinal = 0; ordinal < sheet.size(); ++ordinal) {
    for (const size_t column : columns) {
      kinds |= ClassifyCell(sheet.Row(ordinal)[column]);
    }
    if ((kinds & CellKind::kWord) != 0) return false;
  }
  return (kinds & ~CellKind::kEmpty) != 0;
}

absl::StatusOr<TextColumns> FindTextColumns(const Sheet& sheet,
                                            std::span<const size_t> keys,
                                            const std::string& culture,
                                            Diagnostics& diagnostics) {
  TextColumns columns = SortColumns(sheet, keys);
  const size_t others = sheet.columns().size() - keys.size();
  if (columns.texts.empty() && (columns.unknown.size() == 1 || others == 1)) {
    size_t only = 0;
    while (std::count(keys.begin(), keys.end(), only) != 0) ++only;
    columns.texts = {columns.unknown.empty() ? only : columns.unknown[0]};
    columns.unknown.clear();
  }
  if (columns.texts.empty() && sheet.size() != 0) {
    return FileError(
        sheet.LocateHeader().ToString(),
        "strings need a key and one column of texts, or columns "
        "headed by cultures such as en and pt-BR, but the header has ",
        Listed(sheet.columns()));
  }
  if (columns.cultures.empty()) columns.cultures = {culture};
  for (const size_t column : columns.unknown) {
    diagnostics.Warning(Warn::kUnusedColumn, sheet.LocateColumn(column),
                        "the column ", Quoted(sheet.columns()[column]),
                        " is left out, as it names no culture");
  }
  for (size_t i = 0; i < columns.texts.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      if (!internal::SameCulture(columns.cultures[i], columns.cultures[j])) {
        continue;
      }
      diagnostics.Error(sheet.LocateColumn(columns.texts[i]),
                        "this is the second column for ", columns.cultures[i]);
    }
  }
  return columns;
}

}  // namespace

bool IsLocalisationSheet(const Sheet& sheet) {
  const size_t first = 0;
  TextColumns columns = SortColumns(sheet, {&first, 1});
  if (columns.is_string_table) return true;
  // Units look like cultures: "Cooldown(ms)", "Weight(kg)".
  if (columns.is_unity) return !HoldsOnlyNumbers(sheet, columns.texts);
  std::erase_if(columns.unknown, [&](size_t column) {
    return sheet.columns()[column].starts_with('?');
  });
  const std::vector<std::string>& cultures = columns.cultures;
  const bool has_english =
      std::any_of(cultures.begin(), cultures.end(), IsEnglish);
  // Many short headings are languages too: "id", "lv", "ms".
  const std::string& key = sheet.columns()[0];
  const bool is_named_so = has_english || cultures.size() > 2 ||
                           ((key.empty() || key == "keys") &&
                            !cultures.empty() && cultures[0] != "id");
  // Godot takes any heading for a locale, also one that is unknown here.
  const bool is_all_cultures =
      columns.unknown.empty() ||
      (has_english && cultures.size() > 2 * columns.unknown.size());
  return is_named_so && is_all_cultures && !sheet.has_row_names() &&
         !HoldsOnlyNumbers(sheet, columns.texts);
}

absl::StatusOr<MessageFile> ReadStringSheet(const Sheet& sheet,
                                            const StringSheetOptions& options,
                                            Diagnostics& diagnostics) {
  std::vector<size_t> keys = {0};
  if (options.key) {
    BIJOU_ASSIGN_OR_RETURN(keys, FindKeyColumns(sheet, *options.key));
  }
  BIJOU_ASSIGN_OR_RETURN(
      const TextColumns columns,
      FindTextColumns(sheet, keys, options.culture, diagnostics));
  MessageFile file{std::make_shared<const std::string>(sheet.file())};
  file.cultures = columns.cultures;
  if (columns.is_string_table || columns.is_unity || sheet.has_row_names()) {
    file.dialect = MessageFile::kNamedKeys;
  }

  std::vector<std::string> plural_keys;
  sheet.ForEachRow([&](const SheetRow& row) {
    const auto read = [&](size_t column) {
      Translation cell{columns.is_string_table || options.unescape
                           ? Unescape(row[column])
                           : Cat(row[column]),
                       nullptr, row.Locate(column)};
      cell.place.file = *file.path;
      if (row.Form(column) == CellForm::kPacked) {
        const Value value = Value::Unpack(row[column]);
        cell.text = value.text;
        if (cell.text.empty()) {
          diagnostics.Error(cell.place,
                            "a text cannot be nested; give each its own key");
        }
      } else if (const std::optional<Value> macro =
                     ParseTextMacro(row[column])) {
        cell.text = macro->text;
      }
      return cell;
    };
    Message& message =
        file.messages.emplace_back(Message{"", read(keys[0]).place, {}});
    if (columns.context && !row[*columns.context].empty()) {
      message.key = read(*columns.context).text + kContextSeparator;
    }
    for (const size_t column : keys) {
      if (row.Form(column) == CellForm::kNull) {
        diagnostics.Error(row.Locate(column), "this row's key is missing");
      }
      if (column != keys[0]) message.key += kTupleSeparator;
      message.key += read(column).text;
    }
    if (columns.plural) {
      plural_keys.push_back(read(*columns.plural).text);
    } else if (message.key.empty()) {
      diagnostics.Warning(Warn::kBlankKey, message.place,
                          "this row's key is empty");
    }
    for (const size_t column : columns.texts) {
      const Translation& text = message.translations.emplace_back(read(column));
      if (text.text.find('\0') != text.text.npos) {
        diagnostics.Error(text.place,
                          "the text holds a NUL, which would end it early");
      }
    }
  });
  if (!plural_keys.empty()) {
    JoinPluralRows(plural_keys, columns.texts[0] == keys[0], file, diagnostics);
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  return file;
}

}  // namespace bijou::compiler
