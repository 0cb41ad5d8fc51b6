#include "compiler/model/table/curves.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "compiler/base/names.h"
#include "compiler/base/status.h"
#include "compiler/model/schema/type_maker.h"
#include "compiler/model/sheet/sheet_builder.h"
#include "compiler/model/values/cell_kind.h"
#include "compiler/model/values/value.h"

namespace bijou::compiler {
namespace {

// A curve has no thousands marks, so a comma is a decimal mark.
std::string WithPoint(std::string_view cell) {
  std::string text(Trim(cell));
  std::replace(text.begin(), text.end(), ',', '.');
  return text;
}

std::optional<double> CoordinateOf(std::string_view cell) {
  const std::optional<uint64_t> bits =
      ParseScalar(WithPoint(cell), reflection::Double);
  if (!bits || !IsFinite(*bits, reflection::Double)) return std::nullopt;
  return std::bit_cast<double>(*bits);
}

}  // namespace

bool IsCurveHeader(std::span<const std::string> columns) {
  while (!columns.empty() && columns.back().empty()) {
    columns = columns.first(columns.size() - 1);
  }
  return columns.size() > 1 &&
         (columns[0].empty() || IsRowNameHeader(columns[0]) ||
          columns[0] == "Name") &&
         std::all_of(columns.begin() + 1, columns.end(),
                     [](const std::string& x) {
                       // A double would round such a number, so it is an id.
                       return CoordinateOf(x) &&
                              (ClassifyCell(x) & CellKind::kBeyondDouble) == 0;
                     });
}

bool HoldsCurves(const RowSchema& schema) {
  const std::vector<Field>& fields = schema.row().fields;
  return std::count_if(fields.begin(), fields.end(), [](const Field& field) {
           const std::string name = LooseName(field.source_name());
           return field.is_vector && (name == "x" || name == "y");
         }) == 2;
}

RowSchema CurveSchema(const std::string& name) {
  const Field key{.name = "", .is_required = true, .is_key = true};
  const Field values{.name = "", .type = reflection::Double, .is_vector = true};
  RowSchema schema{{{name, 0, 1, {key, values, values}}}};
  const std::string columns[] = {"Name", "X", "Y"};
  TypeMaker::NameFields(columns, true, schema.objects[0]);
  return schema;
}

absl::StatusOr<Sheet> GatherCurves(const Sheet& sheet,
                                   Diagnostics& diagnostics) {
  std::vector<std::pair<double, size_t>> points;
  for (size_t column = 1; column < sheet.columns().size(); ++column) {
    points.emplace_back(*CoordinateOf(sheet.columns()[column]), column);
  }
  std::sort(points.begin(), points.end());
  std::vector<size_t> all(sheet.columns().size());
  std::iota(all.begin(), all.end(), 0);
  sheet.ReportFaults(all, diagnostics);
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  const auto position_of = [](const Place& place) {
    return TextPosition{static_cast<uint32_t>(place.line),
                        static_cast<uint32_t>(place.column)};
  };

  const Place header = sheet.LocateColumn(0);
  SheetBuilder builder(sheet.file(), header.is_spreadsheet);
  for (size_t ordinal = 0; ordinal < sheet.size(); ++ordinal) {
    const SheetRow row = sheet.Row(ordinal);
    const TextPosition at = position_of(row.Locate(0));
    SheetBuilder::Cell cells[] = {{0, Cat(row[0]), row.Form(0), at},
                                  {1, "", CellForm::kPacked, at},
                                  {2, "", CellForm::kPacked, at}};
    ValueWriter xs(cells[1].text);
    ValueWriter ys(cells[2].text);
    xs.Open();
    ys.Open();
    for (const auto& [x, column] : points) {
      if (Trim(row[column]).empty()) continue;
      if (row.Form(column) == CellForm::kPacked || !CoordinateOf(row[column])) {
        diagnostics.Error(
            row.Locate(column),
            "a curve, whose header has X values, takes a number here; "
            "if this is another kind of table, pass --dialect plain");
      }
      xs.Add({Value::kBare, WithPoint(sheet.columns()[column])});
      ys.Add({Value::kBare, WithPoint(row[column])});
    }
    xs.Close(Value::kList);
    ys.Close(Value::kList);
    BIJOU_RETURN_IF_ERROR(builder.AddRow(at.line, std::size(cells), cells));
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  const TextPosition at = position_of(header);
  const Heading headings[] = {{"Name", at}, {"X", at}, {"Y", at}};
  Sheet curves = std::move(builder).Finish(headings);
  curves.set_has_row_names(true);
  return curves;
}

}  // namespace bijou::compiler
