#include "compiler/driver/kinds/sheets.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/model/schema/schema_text.h"
#include "compiler/model/table/curves.h"
#include "compiler/model/table/key_candidates.h"
#include "compiler/model/table/prepare_rows.h"
#include "compiler/source/common/text_file.h"

namespace bijou::compiler {
namespace {

absl::StatusOr<BindingOptions> ReadBinding(const Plan& plan) {
  const CompileOptions& options = plan.options();
  BindingOptions binding{.key = options.key,
                         .key_format = options.key_type,
                         .list_separator = options.list_separator,
                         .indexed = options.secondary,
                         .unique = options.unique};
  if (options.schema.empty()) {
    if (const std::string& name = options.InferredRowType(); !name.empty()) {
      binding.inferred_name = name;
    }
    return binding;
  }
  BIJOU_ASSIGN_OR_RETURN(const TextFile file,
                         TextFile::Read(options.schema, plan.machine().pool));
  BIJOU_ASSIGN_OR_RETURN(
      const std::vector<uint8_t> compiled,
      CompileSchema(file.text(), options.schema, options.include_folders,
                    plan.request.observers.inputs));
  BIJOU_ASSIGN_OR_RETURN(
      binding.schema,
      ChooseRowType(compiled, options.row_type, options.schema));
  return binding;
}

// Whole numbers may be the ids of columns. With a fraction, they are X values.
bool MayBeIds(const std::vector<std::string>& headings) {
  return std::none_of(
      headings.begin(), headings.end(),
      [](const std::string& x) { return FindAnyOf<'.', ','>(x) != x.npos; });
}

// Brings one source into the form that a row type is bound to. If the first has
// curves, so must the rest, and `binding` gets their schema.
absl::StatusOr<Sheet> ReadRows(size_t path, BindingOptions& binding, Plan& plan,
                               Diagnostics& diagnostics) {
  BIJOU_ASSIGN_OR_RETURN(Sheet sheet,
                         plan.TakeSheet(path, diagnostics, binding.declared()));
  if (IsCurveHeader(sheet.columns()) && !binding.key &&
      sheet.dialect() != Dialect::kPlain) {
    if (path == 0 && !binding.schema) {
      if (!sheet.is_unreal() && MayBeIds(sheet.columns())) {
        diagnostics.Warning(
            Warn::kCurve, sheet.LocateHeader(),
            "these numbers are taken for the X values of Unreal's curves; "
            "confirm that with --dialect unreal, or keep the columns with "
            "--dialect plain");
      }
      binding.schema = CurveSchema(binding.inferred_name);
    }
    if (binding.schema && HoldsCurves(*binding.schema)) {
      return GatherCurves(sheet, diagnostics);
    }
  }
  return PrepareRows(std::move(sheet), binding, plan.options().decimal,
                     plan.machine().pool, diagnostics);
}

}  // namespace

absl::StatusOr<BoundSheets> ReadSheets(Plan& plan, Diagnostics& diagnostics) {
  const bool has_rows = plan.job == Job::kTable;
  BIJOU_ASSIGN_OR_RETURN(BindingOptions binding, ReadBinding(plan));
  const auto read = [&](size_t path) {
    return has_rows ? ReadRows(path, binding, plan, diagnostics)
                    : plan.TakeSheet(path, diagnostics);
  };
  BIJOU_ASSIGN_OR_RETURN(Sheet first, read(0));
  auto sheet = std::make_unique<Sheet>(std::move(first));
  std::vector<size_t> overlay_starts;
  for (size_t path = 1, count = plan.Paths().size(); path < count; ++path) {
    if (plan.IsOverlay(path)) overlay_starts.push_back(sheet->size());
    BIJOU_ASSIGN_OR_RETURN(Sheet more, read(path));
    sheet->Append(std::move(more), diagnostics);
  }

  const auto bind = has_rows ? BindTable : BindKeys;
  BIJOU_ASSIGN_OR_RETURN(
      TableData table, bind(*sheet, binding, plan.machine().pool, diagnostics));
  KeyRules rules = plan.RulesFor(sheet->has_row_names() && table.IsKey(0));
  rules.duplicates.suggest_key = [rows = sheet.get(), key = table.key_columns,
                                  ignore_case = rules.ignore_case,
                                  overlay_starts] {
    return AdviseOnKey(*rows, key, {ignore_case, overlay_starts});
  };
  rules.duplicates.overlay_starts = std::move(overlay_starts);
  return BoundSheets{std::move(sheet), std::move(table), std::move(rules)};
}

}  // namespace bijou::compiler
