#include "compiler/driver/in_memory.h"

#include <utility>

#include "compiler/asset/index/index_asset.h"
#include "compiler/asset/pack/check_pack.h"
#include "compiler/base/status.h"
#include "compiler/shard/steps.h"

namespace bijou::compiler {

absl::StatusOr<Asset> BuildIndexAsset(
    const KeySet& keys, const IndexOptions& options, uint32_t fingerprint_bits,
    const Machine& machine, Diagnostics& diagnostics, KeyRules rules) {
  rules.content_bits = fingerprint_bits;
  BIJOU_ASSIGN_OR_RETURN(SettledKeys settled, SettleKeys(keys, rules, options,
                                                         machine, diagnostics));
  const auto build = options.shards == 0 ? BuildIndex : BuildIndexInShards;
  BIJOU_ASSIGN_OR_RETURN(BuiltIndex index,
                         build(std::move(settled), options, machine));
  return WriteIndexAsset(keys, std::move(index), fingerprint_bits,
                         machine.pool);
}

absl::Status BuildPack(const PackObjects& objects, const PackOptions& options,
                       ThreadPool& pool, PackOutput& out,
                       Diagnostics& diagnostics) {
  BIJOU_ASSIGN_OR_RETURN(SettledObjects settled,
                         SettleObjects(objects, options, diagnostics));
  BIJOU_ASSIGN_OR_RETURN(const PackLayout layout,
                         LayOutPack(objects, std::move(settled), options));
  BIJOU_ASSIGN_OR_RETURN(const Asset head,
                         WritePack(objects, layout, options, pool, out));
  return CheckPack(head.bytes(), out, objects, layout.objects, pool);
}

}  // namespace bijou::compiler
