#include "compiler/driver/kinds/index_content.h"

#include <utility>

#include "compiler/asset/index/index_asset.h"
#include "compiler/base/status.h"
#include "compiler/driver/kinds/sheets.h"
#include "compiler/index/registry.h"
#include "compiler/source/key_list/key_list.h"

namespace bijou::compiler {
namespace {

class IndexContent : public HashedContent {
 public:
  // `sheet` is null for key lists.
  IndexContent(const Plan& plan, std::unique_ptr<Sheet> sheet,
               std::unique_ptr<KeySet> keys, KeyRules rules)
      : sheet_(std::move(sheet)),
        keys_(std::move(keys)),
        rules_(std::move(rules)),
        fingerprint_bits_(plan.options().fingerprint_bits.value_or(
            plan.shards ? plan.shards->fingerprint_bits() : 0)) {
    rules_.content_bits = fingerprint_bits_;
  }

  const KeySet& keys() const override { return *keys_; }
  KeyRules rules() const override { return rules_; }
  bool may_have_faults() const override { return false; }

  absl::StatusOr<Asset> Write(BuiltIndex index, const Machine& machine,
                              Diagnostics&) const override {
    return WriteIndexAsset(*keys_, std::move(index), fingerprint_bits_,
                           machine.pool);
  }

  absl::Status Check(const Asset& asset, ThreadPool& pool) const override {
    return CheckIndexAsset(asset, *keys_, pool);
  }

 private:
  std::unique_ptr<Sheet> sheet_;  // Holds the text of the keys.
  std::unique_ptr<KeySet> keys_;
  KeyRules rules_;
  uint32_t fingerprint_bits_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<HashedContent>> ReadIndexContent(
    Plan& plan, Diagnostics& diagnostics) {
  if (plan.job == Job::kIndexOfTable) {
    BIJOU_ASSIGN_OR_RETURN(BoundSheets bound, ReadSheets(plan, diagnostics));
    return std::make_unique<IndexContent>(plan, std::move(bound.sheet),
                                          std::move(bound.table.keys),
                                          std::move(bound.rules));
  }
  const CompileOptions& options = plan.options();
  const KeyListOptions list_options = {
      .format = options.key_type,
      .encoding = options.source.encoding,
      .skip_blank_lines = options.skip_blank_lines,
      .takes_any_file = options.kind == Kind::kIndex,
      .must_stay_in_memory = ChooseIndex(options.index, 0)->is_ordered() ||
                             (plan.request.needs_keys && !options.max_memory)};
  BIJOU_ASSIGN_OR_RETURN(
      std::unique_ptr<KeySet> keys,
      ReadKeyLists(options.sources, list_options, plan.machine().memory,
                   plan.machine().pool, diagnostics));
  return std::make_unique<IndexContent>(plan, nullptr, std::move(keys),
                                        plan.RulesFor(/*are_row_names=*/false));
}

}  // namespace bijou::compiler
