// Reads an `index` asset, which numbers n keys from 0 to n - 1.

#ifndef BIJOU_INDEX_H_
#define BIJOU_INDEX_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <type_traits>

#include "bijou/any_index.h"
#include "bijou/bytes.h"
#include "bijou/internal/container.h"
#include "bijou/internal/lookup/batch.h"
#include "bijou/internal/packed_ints.h"
#include "bijou/internal/view.h"
#include "bijou/key.h"
#include "bijou/status.h"

namespace bijou {
namespace internal {

template <typename IndexView>
struct IndexParts {
  Status LoadContent(const Container& container) {
    const fb::IndexContent* content =
        container.root().content_as_IndexContent();
    if (content == nullptr) return Status::kWrongKind;
    slot_count = container.slot_count();
    const fb::PackedInts* stored = content->fingerprints();
    return stored == nullptr || fingerprints.Load(*stored, slot_count)
               ? Status::kOk
               : Status::kCorrupt;
  }

  bool VerifyContent(const Container&) const { return true; }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(scheme, index, fingerprints, slot_count);
  }

  KeyScheme scheme;
  IndexView index;
  PackedInts fingerprints;
  uint32_t slot_count = 0;
};

}  // namespace internal

// See internal/view.h for Open, size and the other members of every view.
//
// A non-owning view, cheap to copy and safe to share between threads.
// `IndexView` names the one construction to link, or AnyIndex for all.
template <typename IndexView = AnyIndex>
class BasicIndex : public internal::AssetView<BasicIndex<IndexView>,
                                              internal::IndexParts<IndexView>> {
  using Base = internal::AssetView<BasicIndex, internal::IndexParts<IndexView>>;

 public:
  using Base::Base;
  using Base::parts;
  using Base::size;
  using typename Base::Parts;

  constexpr BasicIndex() = default;

  // Lets a linked-in index stand wherever an opened one can.
  template <typename Other, typename Self = IndexView,
            typename = std::enable_if_t<std::is_same_v<Self, AnyIndex>>>
  constexpr BasicIndex(  // NOLINT(google-explicit-constructor)
      const BasicIndex<Other>& other)
      : Base(Parts{other.parts().scheme, AnyIndex(other.parts().index),
                   other.parts().fingerprints, other.parts().slot_count}) {}

  // Every number is below this. It is size(), unless the index is not minimal.
  constexpr size_t range() const { return parts().slot_count; }

  constexpr uint32_t fingerprint_bits() const {
    return parts().fingerprints.width;
  }

  // Returns the key's number. The keys are not stored, so an unknown key gets
  // some number below range() too, except that b fingerprint bits turn away all
  // but one in 2^b. A key of the wrong type is a miss.
  template <typename Key>
  BIJOU_INLINE std::optional<size_t> Find(const Key& key) const {
    const internal::KeyScheme& scheme = parts().scheme;
    if (!scheme.IsPlain(key) && !scheme.CanHold<Key>()) return std::nullopt;
    const uint64_t hash = scheme.Hash(key);
    return Accept(
        hash, internal::SlotOf(parts().index, hash, internal::PlainKey(key)));
  }

  // Sets results[i] to Find(keys[i]). Faster than a loop once the index
  // outgrows the cache, because the keys' memory reads overlap.
  template <typename Key>
  void FindBatch(const Key* keys, size_t count,
                 std::optional<size_t>* results) const {
    // A copy, which the stores to `results` cannot alias.
    const BasicIndex self = *this;
    internal::FindInStages<internal::Sizes::k8To32>(
        self.parts(), keys, count, results,
        [&self](uint32_t slot) BIJOU_INLINE_LAMBDA {
          if (self.fingerprint_bits() == 0) return;
          BIJOU_PREFETCH(self.parts().fingerprints.AddressOf(slot));
        },
        [&self](const Key&, uint64_t hash, uint32_t slot)
            BIJOU_INLINE_LAMBDA { return self.Accept(hash, slot); });
  }

 private:
  BIJOU_INLINE std::optional<size_t> Accept(uint64_t hash,
                                            uint32_t slot) const {
    if (fingerprint_bits() != 0 &&
        parts().fingerprints[slot] !=
            internal::Fingerprint(hash, fingerprint_bits())) {
      return std::nullopt;
    }
    return slot;
  }
};

using Index = BasicIndex<>;

}  // namespace bijou

#endif  // BIJOU_INDEX_H_
