// Checks an asset that stores its keys, before it is written.

#ifndef BIJOU_COMPILER_ASSET_CONTAINER_CHECK_H_
#define BIJOU_COMPILER_ASSET_CONTAINER_CHECK_H_

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "bijou/internal/ordered.h"
#include "compiler/asset/container/asset.h"
#include "compiler/base/status.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

// Proves that key_at(slot) rises.
template <typename KeyAt>
absl::Status CheckOrder(const internal::KeyScheme& scheme, KeyAt key_at) {
  for (uint32_t slot = 1; slot < scheme.count; ++slot) {
    const StoredKey before = key_at(slot - 1);
    const StoredKey key = key_at(slot);
    if (!(scheme.type == KeyType::kString ? Precedes(scheme, before, key.text)
          : scheme.type == KeyType::kSigned
              ? Precedes(scheme, before, static_cast<int64_t>(key.number))
              : Precedes(scheme, before, key.number))) {
      return InternalError("the index does not keep the order of its keys");
    }
  }
  return absl::OkStatus();
}

// Proves through the runtime's `View` that every key finds an entry with that
// key.
template <typename View>
absl::Status CheckStoredKeys(const Asset& asset, const KeySet& keys,
                             ThreadPool& pool) {
  const Result<View> view = View::OpenTrusted(asset.bytes());
  if (!view.ok()) return InternalError(view.message());
  std::atomic<bool> sound = true;
  // The first task is the full check of Open, which would be serial on its own.
  pool.ForEachWith<KeyBuffer>(
      keys.block_count() + 1, [&](size_t task, KeyBuffer& buffer) {
        if (task == 0) {
          if (!View::Open(asset.bytes()).ok()) sound = false;
          return;
        }
        keys.Read(task - 1, buffer).Visit([&](auto span) {
          std::vector<decltype(view->Find(0))> found(span.size());
          view->FindBatch(span.data(), span.size(), found.data());
          if (std::count(found.begin(), found.end(), nullptr) != 0) {
            sound = false;
          }
        });
      });
  if (!sound) return InternalError("the asset does not find all of its keys");
  if (!view->is_ordered()) return absl::OkStatus();
  return CheckOrder(view->parts().scheme,
                    [&](uint32_t slot) { return view->parts().KeyAt(slot); });
}

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_CONTAINER_CHECK_H_
