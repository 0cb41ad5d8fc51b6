// Indexes that were built apart, each for the keys of one shard.
//
// A remix of the hash picks the shard, so the hash itself is still uniform
// within it. A shard has its own seed, so that two keys with one hash cost that
// shard a retry, and not all of them.
//
// A view has no room for the shards' views. Unless the program lends it some, a
// lookup loads its shard's, except on the short path of phast, whose few
// numbers the directory repeats.

#ifndef BIJOU_INDEXES_SHARDED_H_
#define BIJOU_INDEXES_SHARDED_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <new>
#include <type_traits>

#include "bijou/bijou_generated.h"
#include "bijou/bytes.h"
#include "bijou/indexes/phast.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/load.h"
#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/key.h"

namespace bijou::internal {

inline constexpr uint32_t kMaxShards = 4096;

// `hash` is the key's under seed 0.
BIJOU_INLINE constexpr uint32_t ShardOf(uint64_t hash, uint32_t shard_count) {
  return Scale64(hash * 0xe7037ed1a0b428db, shard_count).whole;
}

// One copy of a construction's lookup, for all who do not inline it.
template <typename View>
BIJOU_RARE_PATH uint32_t CallSlotOf(const View& view, uint64_t hash) {
  return view.Slot(hash);
}

// See any_index.h for the contract of an index view. `Views` are those that a
// shard may have.
template <typename... Views>
struct ShardsOf {
  using Stored = fb::Sharded;

  bool Load(const Stored& stored, uint32_t slots) {
    shards = stored.shards()->Data();
    shard_count = stored.shards()->size();
    bytes = stored.bytes()->data();
    size = stored.bytes()->size();
    slot_count = slots;
    type = stored.type();
    key_hash = static_cast<KeyHash>(stored.hash());
    ignore_case = stored.ignore_case();
    return (Is<Views>() || ...) && shard_count != 0 &&
           shard_count <= kMaxShards && size != 0 &&
           stored.hash() <= fb::KeyHash::Xxh32 &&
           IsAligned(bytes, kAlignment) && IsAligned(shards, kAlignment);
  }

  bool Verify() const {
    uint64_t slots = 0;
    for (uint32_t i = 0; i < shard_count; ++i) {
      // Each shard has bytes of its own, which bounds the work.
      const uint32_t end = i + 1 < shard_count ? At(i + 1).table() : size;
      if (At(i).first_slot() != slots || At(i).table() >= end || end > size ||
          !((Is<Views>() && VerifyShard<Views>(At(i), end)) || ...)) {
        return false;
      }
      slots += At(i).slot_count();
    }
    return slots == slot_count && bytes[0] == Phast::kBumped;
  }

  BIJOU_INLINE void Prefetch(uint64_t hash) const {
    const fb::Shard& shard = At(ShardOf(hash, shard_count));
    BIJOU_PREFETCH(bytes + shard.seeds() +
                   Scale64(hash, shard.bucket_count()).whole);
  }

  template <typename Key>
  BIJOU_INLINE uint32_t Slot(uint64_t hash, const Key& key) const {
    const uint32_t number = ShardOf(hash, shard_count);
    const fb::Shard& shard = At(number);
    const auto [bucket, fraction] = Scale64(hash, shard.bucket_count());
    const uint32_t seed = (bytes + shard.seeds())[bucket];
    if (BIJOU_UNLIKELY(seed == Phast::kBumped)) {
      if (BIJOU_UNLIKELY(shard.seed() != 0)) hash = Rehash(shard.seed(), key);
      // Only an unknown key meets an empty shard.
      if (BIJOU_UNLIKELY(shard.slot_count() == 0)) return 0;
      return shard.first_slot() + SlotInShard(number, hash);
    }
    return shard.first_slot() +
           Phast::Level{0, 0, shard.step()}.SliceStart(bucket) +
           Phast::Offset(fraction, seed);
  }

  template <typename Key>
  BIJOU_RARE_PATH uint64_t Rehash(uint64_t seed, Key key) const {
    return KeyScheme::For(KeyType::kString, 1, ignore_case, seed, key_hash)
        .HashGenerally(key);
  }

  BIJOU_RARE_PATH uint32_t SlotInShard(uint32_t number, uint64_t hash) const {
    uint32_t slot = 0;
    static_cast<void>(
        ((Is<Views>() && (slot = SlotIn<Views>(number, hash), true)) || ...));
    return slot;
  }

  template <typename View>
  BIJOU_INLINE uint32_t SlotIn(uint32_t number, uint64_t hash) const {
    return views != nullptr
               ? CallSlotOf(static_cast<const View*>(views)[number], hash)
               : LoadAndFind<View>(number, hash);
  }

  template <typename View>
  BIJOU_RARE_PATH uint32_t LoadAndFind(uint32_t number, uint64_t hash) const {
    View view;
    view.Load(TableOf<View>(At(number)), At(number).slot_count());
    return CallSlotOf(view, hash);
  }

  // With room to align them.
  constexpr size_t ViewsSize() const {
    return shard_count * ((Is<Views>() ? sizeof(Views) : 0) + ...) + kAlignment;
  }

  ShardsOf WithViewsIn(Buffer room) const {
    BIJOU_ASSERT(room.size() >= ViewsSize());
    uint8_t* const first =
        room.data() +
        (0 - reinterpret_cast<uintptr_t>(room.data())) % kAlignment;
    (LoadViews<Views>(first), ...);
    ShardsOf loaded = *this;
    loaded.views = first;
    return loaded;
  }

  template <typename View>
  void LoadViews(uint8_t* room) const {
    static_assert(alignof(View) <= kAlignment);
    if (!Is<View>()) return;
    for (uint32_t i = 0; i < shard_count; ++i) {
      (::new (room + i * sizeof(View)) View())
          ->Load(TableOf<View>(At(i)), At(i).slot_count());
    }
  }

  template <typename View>
  bool VerifyShard(const fb::Shard& shard, uint32_t end) const {
    flatbuffers::Verifier verifier(bytes, end);
    View view;
    if (shard.table() % sizeof(flatbuffers::soffset_t) != 0 ||
        !verifier.VerifyTable(&TableOf<View>(shard)) ||
        !view.Load(TableOf<View>(shard), shard.slot_count()) ||
        !view.Verify()) {
      return false;
    }
    if (shard.seeds() == 0) return shard.bucket_count() == 0;
    if constexpr (std::is_same_v<View, Phast>) {
      return shard.seed() == 0 && shard.step() == view.first.step &&
             shard.seeds() == static_cast<uint32_t>(view.seeds - bytes) &&
             shard.bucket_count() == view.first.bucket_count;
    }
    return false;
  }

  template <typename View>
  BIJOU_INLINE constexpr bool Is() const {
    return static_cast<fb::Index>(type) ==
           fb::IndexTraits<typename View::Stored>::enum_value;
  }

  template <typename View>
  BIJOU_INLINE const typename View::Stored& TableOf(
      const fb::Shard& shard) const {
    const void* table = bytes + shard.table();
    return *static_cast<const typename View::Stored*>(table);
  }

  BIJOU_INLINE const fb::Shard& At(size_t i) const {
    const void* first = shards;
    return static_cast<const fb::Shard*>(first)[i];
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(shards, bytes, shard_count, size, slot_count, type, key_hash,
          ignore_case);
  }

  const uint8_t* shards = nullptr;
  const uint8_t* bytes = nullptr;
  uint32_t shard_count = 0;
  uint32_t size = 0;
  uint32_t slot_count = 0;
  uint32_t type = 0;
  KeyHash key_hash = KeyHash::kXxh3;
  bool ignore_case = false;
  const void* views = nullptr;  // Set by WithViewsIn.
};

}  // namespace bijou::internal

#endif  // BIJOU_INDEXES_SHARDED_H_
