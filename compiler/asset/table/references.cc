#include "compiler/asset/table/references.h"

#include <algorithm>
#include <optional>
#include <vector>

#include "compiler/asset/table/key_suggester.h"
#include "compiler/base/status.h"
#include "compiler/model/table/cell_reader.h"

namespace bijou::compiler {
namespace {

// Whether a value of the field may hold a reference, at any depth.
bool MayRefer(const RowSchema& schema, const Field& field,
              std::vector<bool>& seen) {
  if (field.type != reflection::Obj) return !field.references.empty();
  if (seen[field.object]) return false;
  seen[field.object] = true;
  const std::vector<Field>& members = schema.objects[field.object].fields;
  return std::any_of(members.begin(), members.end(), [&](const Field& member) {
    return MayRefer(schema, member, seen);
  });
}

class ReferenceChecker {
 public:
  ReferenceChecker(const RowSchema& schema, const ReferenceTargets& targets,
                   Diagnostics& diagnostics)
      : schema_(schema), targets_(targets), diagnostics_(diagnostics) {}

  void Check(const Datum& datum, const Field& field, const SheetRow& row,
             size_t column) {
    ForEachValue(datum, field, [&](const Datum& value) {
      if (field.type == reflection::Obj) {
        for (const Datum& member : value.children) {
          Check(member, schema_.objects[field.object].fields[member.field_id],
                row, column);
        }
      } else if (!field.references.empty() && !Exists(value, field)) {
        const std::string key = TextOf(value, field);
        diagnostics_.Error(
            row.Locate(column), "there is no key ", Quoted(key), " in ",
            field.references == kOwnTable ? "this table"
                                          : Quoted(field.references),
            diagnostics_.HasEnoughErrors() ? "" : Suggestion(key, field));
      }
    });
  }

 private:
  static std::string TextOf(const Datum& value, const Field& field) {
    std::string text = value.text;
    if (field.type != reflection::String) {
      AppendScalar(value.bits, field.type, text);
    }
    return text;
  }

  bool Exists(const Datum& value, const Field& field) const {
    const bool is_text = field.type == reflection::String;
    if (is_text && (value.text.empty() || value.text == "None")) return true;
    const auto [first, last] = targets_.equal_range(field.references);
    return std::any_of(first, last, [&](const auto& target) {
      const AssetReader& asset = *target.second;
      if (field.enumeration && asset.key_format().is_text() &&
          asset.FindSlot(field.enumeration->NameOf(value.bits))) {
        return true;
      }
      return (is_text || asset.key_format().is_text()
                  ? asset.FindSlot(TextOf(value, field))
                  : asset.FindSlot(value.bits))
          .has_value();
    });
  }

  std::string Suggestion(std::string_view key, const Field& field) {
    std::vector<const AssetReader*> assets;
    for (const auto& [name, asset] : targets_) {
      if (name == field.references) assets.push_back(asset);
    }
    const std::optional<std::string> nearest = suggester_.Nearest(key, assets);
    return nearest ? Cat("; the nearest is ", Quoted(*nearest)) : "";
  }

  const RowSchema& schema_;
  const ReferenceTargets& targets_;
  Diagnostics& diagnostics_;
  KeySuggester suggester_;
};

}  // namespace

absl::Status CheckReferences(const TableData& table,
                             std::span<const uint32_t> ordinals,
                             const ReferenceTargets& targets,
                             Diagnostics& diagnostics) {
  for (const ObjectType& object : table.schema.objects) {
    for (const Field& field : object.fields) {
      if (field.references.empty() || field.is_deprecated ||
          targets.contains(field.references)) {
        continue;
      }
      return UsageError("the field ", field.name, " of ", object.name,
                        " refers to ", Quoted(field.references),
                        "; say where that is with --reference ",
                        field.references, "=FILE");
    }
  }
  std::vector<size_t> referring;
  for (size_t id = 0; id < table.fields().size(); ++id) {
    std::vector<bool> seen(table.schema.objects.size());
    if (MayRefer(table.schema, table.fields()[id], seen)) {
      referring.push_back(id);
    }
  }
  Diagnostics reported_before;
  CellReader reader(table, reported_before);
  ReferenceChecker checker(table.schema, targets, diagnostics);
  for (size_t i = 0; i < ordinals.size() && !referring.empty(); ++i) {
    const SheetRow row = table.sheet->Row(ordinals[i]);
    for (const size_t id : referring) {
      if (const std::optional<Datum> datum = reader.Read(row, id)) {
        checker.Check(*datum, table.fields()[id], row,
                      *table.field_columns[id]);
      }
    }
  }
  return diagnostics.status();
}

}  // namespace bijou::compiler
