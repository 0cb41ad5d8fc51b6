#include "bijou/c_api.h"

#include <cstring>
#include <optional>
#include <string_view>
#include <type_traits>

#include "bijou/c99/rows.h"
#include "bijou/index.h"
#include "bijou/internal/c_views.h"
#include "bijou/pack.h"
#include "bijou/pack_stream.h"
#include "bijou/secondary_index.h"
#include "bijou/strings.h"
#include "bijou/table.h"

namespace bijou {
namespace {

// A list makes the views below types of their own, so other files of the
// program may still use AnyIndex.
#if defined(BIJOU_C_API_INDEXES)
using LinkedIndexes = IndexAmong<BIJOU_C_API_INDEXES>;
#else
using LinkedIndexes = AnyIndex;
#endif
using IndexView = BasicIndex<LinkedIndexes>;
using TableView = Table<AnyRow, LinkedIndexes>;
using SecondaryView = SecondaryIndex<AnyRow, LinkedIndexes>;
using StringsView = BasicStrings<LinkedIndexes>;

using internal::KeyShape;
using internal::Stored;
using internal::Trust;

static_assert(static_cast<int>(Status::kNoSuchKey) == BIJOU_NO_SUCH_KEY);
static_assert(static_cast<int>(KeyType::kSigned) == BIJOU_KEY_SIGNED);
static_assert(Pack::kProbeSize == BIJOU_PACK_PROBE_SIZE);

const IndexView& ViewOf(const bijou_index* index) {
  return Stored<IndexView>(index->storage);
}
const TableView& ViewOf(const bijou_table* table) {
  return Stored<TableView>(table->storage);
}
const SecondaryView& ViewOf(const bijou_secondary* secondary) {
  return Stored<SecondaryView>(secondary->storage);
}
const StringsView& ViewOf(const bijou_strings* strings) {
  return Stored<StringsView>(strings->storage);
}
const Pack& ViewOf(const bijou_pack* pack) {
  return Stored<Pack>(pack->storage);
}

template <typename Handle>
KeyShape ShapeOf(const Handle* handle) {
  return ViewOf(handle).parts().scheme.shape();
}

template <Trust kTrust, typename Handle>
bijou_status Open(Handle* handle, Bytes bytes,
                  KeyShape wanted = KeyShape::kAny) {
  using View = std::decay_t<decltype(ViewOf(handle))>;
  return internal::OpenIn<View>(handle->storage, [&](auto& parts) {
    return internal::OpenParts<kTrust>(bytes, parts, wanted);
  });
}

template <Trust kTrust>
bijou_status OpenTable(bijou_table* table, Bytes bytes,
                       const bijou_row_type& type,
                       KeyShape wanted = KeyShape::kAny) {
  return internal::OpenIn<TableView>(table->storage, [&](auto& parts) {
    const Status status = internal::OpenParts<kTrust>(bytes, parts, wanted);
    if (status != Status::kOk) return status;
    return internal::CheckRows<kTrust>(bytes, parts, type);
  });
}

template <Trust kTrust>
bijou_status OpenSecondary(bijou_secondary* secondary, Bytes bytes,
                           const bijou_row_type& type, const char* field,
                           KeyShape wanted = KeyShape::kAny) {
  return internal::OpenIn<SecondaryView>(secondary->storage, [&](auto& parts) {
    const Status status = internal::OpenSecondaryParts<AnyRow, kTrust>(
        bytes, field, parts, wanted);
    if (status != Status::kOk) return status;
    return internal::CheckRows<kTrust>(bytes, parts, type);
  });
}

// Between the types that C and C++ have for a key and for what it finds.
std::string_view ForCpp(const bijou_bytes& key) {
  return {static_cast<const char*>(key.data), key.size};
}
uint64_t ForCpp(uint64_t key) { return key; }
size_t ForC(std::optional<size_t> number) {
  return number.value_or(BIJOU_NOT_FOUND);
}
template <typename Entry>
const Entry* ForC(const Entry* entry) {
  return entry;
}

// Converts a part of the batch at a time, on the stack. Firmware has little of
// that, and runs a batch as a plain loop anyway.
template <typename View, typename Key, typename Output>
void FindBatch(const View& view, const Key* keys, size_t count,
               Output* results) {
  constexpr size_t kPart = internal::kFavorSpeed ? 256 : 1;
  decltype(ForCpp(*keys)) asked[kPart];
  decltype(view.Find(asked[0])) found[kPart];
  for (size_t first = 0; first < count; first += kPart) {
    const size_t size = internal::Least(count - first, kPart);
    for (size_t i = 0; i < size; ++i) asked[i] = ForCpp(keys[first + i]);
    view.FindBatch(asked, size, found);
    for (size_t i = 0; i < size; ++i) results[first + i] = ForC(found[i]);
  }
}

// The row or the text in a slot.
template <typename Value, typename View>
const Value* EntryAt(const View& view, size_t slot, bijou_key* key) {
  if (slot >= view.size()) return nullptr;
  const auto [stored, value] = view.At(slot);
  if (key != nullptr) {
    *key = {stored.text.data(), stored.text.size(), stored.number};
  }
  return value;
}

// Gives query(table), or else no entries if no linked index keeps keys in
// order.
template <typename View, typename Query>
Entries<View> InOrder(const View& table, [[maybe_unused]] Query query) {
  if constexpr (internal::kMayHold<LemonHash, decltype(table.parts().index)>) {
    return query(table);
  } else {
    return {};
  }
}

size_t FirstSlotOf(const Entries<TableView>& entries) {
  return entries.ok() ? entries.first_slot() : BIJOU_NOT_FOUND;
}

bijou_status GiveBytes(const Result<Bytes>& bytes, bijou_bytes* out) {
  *out = {bytes->data(), bytes->size()};
  return static_cast<bijou_status>(bytes.status());
}

template <typename T>
void ReadScalar(const void* field, uint64_t fallback, void* out) {
  const T value =
      field == nullptr ? static_cast<T>(fallback) : internal::Load<T>(field);
  std::memcpy(out, &value, sizeof(T));
}

}  // namespace

extern "C" {

const char* bijou_status_message(bijou_status status) {
  return StatusMessage(static_cast<Status>(status));
}

bijou_status bijou_index_open(bijou_index* index, const void* data,
                              size_t size) {
  return Open<Trust::kVerify>(index, {data, size});
}
bijou_status bijou_index_open_trusted(bijou_index* index, const void* data,
                                      size_t size) {
  return Open<Trust::kTrusted>(index, {data, size});
}
bijou_status bijou_index_open_update(bijou_index* index,
                                     const bijou_index* current,
                                     const void* data, size_t size) {
  return Open<Trust::kVerify>(index, {data, size}, ShapeOf(current));
}
bijou_key_type bijou_index_key_type(const bijou_index* index) {
  return static_cast<bijou_key_type>(ViewOf(index).key_type());
}
size_t bijou_index_size(const bijou_index* index) {
  return ViewOf(index).size();
}
size_t bijou_index_range(const bijou_index* index) {
  return ViewOf(index).range();
}

size_t bijou_index_find(const bijou_index* index, const char* key,
                        size_t size) {
  return ForC(ViewOf(index).Find(std::string_view(key, size)));
}
size_t bijou_index_find_int(const bijou_index* index, uint64_t key) {
  return ForC(ViewOf(index).Find(key));
}
void bijou_index_find_batch(const bijou_index* index, const bijou_bytes* keys,
                            size_t count, size_t* results) {
  FindBatch(ViewOf(index), keys, count, results);
}
void bijou_index_find_batch_int(const bijou_index* index, const uint64_t* keys,
                                size_t count, size_t* results) {
  FindBatch(ViewOf(index), keys, count, results);
}

bijou_status bijou_table_open(bijou_table* table, const void* data, size_t size,
                              const bijou_row_type* type) {
  return OpenTable<Trust::kVerify>(table, {data, size}, *type);
}
bijou_status bijou_table_open_trusted(bijou_table* table, const void* data,
                                      size_t size, const bijou_row_type* type) {
  return OpenTable<Trust::kTrusted>(table, {data, size}, *type);
}
bijou_status bijou_table_open_update(bijou_table* table,
                                     const bijou_table* current,
                                     const void* data, size_t size,
                                     const bijou_row_type* type) {
  return OpenTable<Trust::kVerify>(table, {data, size}, *type,
                                   ShapeOf(current));
}
bijou_key_type bijou_table_key_type(const bijou_table* table) {
  return static_cast<bijou_key_type>(ViewOf(table).key_type());
}
size_t bijou_table_size(const bijou_table* table) {
  return ViewOf(table).size();
}
const void* bijou_table_find(const bijou_table* table, const char* key,
                             size_t size) {
  return ViewOf(table).Find(std::string_view(key, size));
}
const void* bijou_table_find_int(const bijou_table* table, uint64_t key) {
  return ViewOf(table).Find(key);
}
void bijou_table_find_batch(const bijou_table* table, const bijou_bytes* keys,
                            size_t count, const void** results) {
  FindBatch(ViewOf(table), keys, count, results);
}
void bijou_table_find_batch_int(const bijou_table* table, const uint64_t* keys,
                                size_t count, const void** results) {
  FindBatch(ViewOf(table), keys, count, results);
}
const void* bijou_table_at(const bijou_table* table, size_t slot,
                           bijou_key* key) {
  return EntryAt<void>(ViewOf(table), slot, key);
}

size_t bijou_table_lower_bound(const bijou_table* table, const char* key,
                               size_t size, size_t* count) {
  const auto entries = InOrder(ViewOf(table), [&](const auto& view) {
    return view.WithPrefix(std::string_view(key, size));
  });
  if (count != nullptr) *count = entries.size();
  return FirstSlotOf(entries);
}
size_t bijou_table_lower_bound_int(const bijou_table* table, uint64_t key) {
  return FirstSlotOf(InOrder(ViewOf(table), [&](const auto& view) {
    return view.key_type() == KeyType::kSigned
               ? view.RangeFrom(static_cast<int64_t>(key))
               : view.RangeFrom(key);
  }));
}

bijou_status bijou_secondary_open(bijou_secondary* secondary, const void* data,
                                  size_t size, const bijou_row_type* type,
                                  const char* field) {
  return OpenSecondary<Trust::kVerify>(secondary, {data, size}, *type, field);
}
bijou_status bijou_secondary_open_trusted(bijou_secondary* secondary,
                                          const void* data, size_t size,
                                          const bijou_row_type* type,
                                          const char* field) {
  return OpenSecondary<Trust::kTrusted>(secondary, {data, size}, *type, field);
}
bijou_status bijou_secondary_open_update(bijou_secondary* secondary,
                                         const bijou_secondary* current,
                                         const void* data, size_t size,
                                         const bijou_row_type* type,
                                         const char* field) {
  return OpenSecondary<Trust::kVerify>(secondary, {data, size}, *type, field,
                                       ShapeOf(current));
}
bijou_key_type bijou_secondary_key_type(const bijou_secondary* secondary) {
  return static_cast<bijou_key_type>(ViewOf(secondary).key_type());
}
size_t bijou_secondary_size(const bijou_secondary* secondary) {
  return ViewOf(secondary).size();
}
size_t bijou_secondary_find(const bijou_secondary* secondary, const char* key,
                            size_t size, bijou_row_list* rows) {
  return internal::Emplace<Rows<AnyRow>>(
             *rows, ViewOf(secondary).Find(std::string_view(key, size)))
      .size();
}
size_t bijou_secondary_find_int(const bijou_secondary* secondary, uint64_t key,
                                bijou_row_list* rows) {
  return internal::Emplace<Rows<AnyRow>>(*rows, ViewOf(secondary).Find(key))
      .size();
}
const void* bijou_row_list_at(const bijou_row_list* rows, size_t i) {
  const auto& list = Stored<Rows<AnyRow>>(*rows);
  return i < list.size() ? list.At(i) : nullptr;
}

bijou_status bijou_strings_open(bijou_strings* strings, const void* data,
                                size_t size) {
  return Open<Trust::kVerify>(strings, {data, size});
}
bijou_status bijou_strings_open_trusted(bijou_strings* strings,
                                        const void* data, size_t size) {
  return Open<Trust::kTrusted>(strings, {data, size});
}
bijou_status bijou_strings_open_update(bijou_strings* strings,
                                       const bijou_strings* current,
                                       const void* data, size_t size) {
  return Open<Trust::kVerify>(strings, {data, size}, ShapeOf(current));
}
bijou_key_type bijou_strings_key_type(const bijou_strings* strings) {
  return static_cast<bijou_key_type>(ViewOf(strings).key_type());
}
size_t bijou_strings_size(const bijou_strings* strings) {
  return ViewOf(strings).size();
}
const char* bijou_strings_find(const bijou_strings* strings, const char* key,
                               size_t size) {
  return ViewOf(strings).Find(std::string_view(key, size));
}
const char* bijou_strings_find_int(const bijou_strings* strings, uint64_t key) {
  return ViewOf(strings).Find(key);
}
void bijou_strings_find_batch(const bijou_strings* strings,
                              const bijou_bytes* keys, size_t count,
                              const char** results) {
  FindBatch(ViewOf(strings), keys, count, results);
}
void bijou_strings_find_batch_int(const bijou_strings* strings,
                                  const uint64_t* keys, size_t count,
                                  const char** results) {
  FindBatch(ViewOf(strings), keys, count, results);
}
const char* bijou_strings_at(const bijou_strings* strings, size_t slot,
                             bijou_key* key) {
  return EntryAt<char>(ViewOf(strings), slot, key);
}

const char* bijou_strings_find_in_context(const bijou_strings* strings,
                                          const char* context, const char* key,
                                          size_t size) {
  if (context == nullptr) return bijou_strings_find(strings, key, size);
  return ViewOf(strings).Find(InContext(context, {key, size}));
}

const char* bijou_strings_find_plural(const bijou_strings* strings,
                                      const char* context, const char* key,
                                      size_t size, uint64_t n) {
  const StringsView& view = ViewOf(strings);
  const std::string_view id(key, size);
  return context == nullptr ? view.FindPlural(id, n)
                            : view.FindPlural(InContext(context, id), n);
}

void bijou_strings_in_culture(const bijou_strings* strings, const char* culture,
                              bijou_strings* out) {
  internal::Emplace<StringsView>(out->storage,
                                 ViewOf(strings).InCulture(culture));
}

const char* bijou_strings_culture(const bijou_strings* strings) {
  return ViewOf(strings).culture();
}

const char* bijou_strings_culture_at(const bijou_strings* strings, size_t i) {
  const StringsView& view = ViewOf(strings);
  return i < view.culture_count() ? view.CultureAt(i) : nullptr;
}

bijou_status bijou_pack_head_size(const void* start, size_t size,
                                  size_t* head_size) {
  const Result<size_t> result = Pack::HeadSize({start, size});
  *head_size = *result;
  return static_cast<bijou_status>(result.status());
}
bijou_status bijou_pack_open(bijou_pack* pack, const void* data, size_t size) {
  return Open<Trust::kVerify>(pack, {data, size});
}
bijou_status bijou_pack_open_trusted(bijou_pack* pack, const void* data,
                                     size_t size) {
  return Open<Trust::kTrusted>(pack, {data, size});
}
size_t bijou_pack_size(const bijou_pack* pack) { return ViewOf(pack).size(); }
uint64_t bijou_pack_largest_extent(const bijou_pack* pack) {
  return ViewOf(pack).largest_extent();
}

bijou_extent bijou_pack_locate(const bijou_pack* pack, const char* name,
                               size_t size) {
  const Extent extent = ViewOf(pack).Locate({name, size});
  return {extent.offset, extent.size};
}

bijou_status bijou_pack_find(const bijou_pack* pack, const char* name,
                             size_t size, bijou_bytes blocks, void* spare,
                             size_t spare_size, bijou_bytes* contents) {
  const Pack& view = ViewOf(pack);
  const Result<PackObject> object =
      blocks.data == nullptr
          ? view.Find({name, size})
          : view.FindIn({name, size}, {blocks.data, blocks.size});
  const bijou_status status = GiveBytes(
      object.ok() ? object->Contents({spare, spare_size}) : object.status(),
      contents);
  if (status == BIJOU_BUFFER_TOO_SMALL) {
    contents->size = static_cast<size_t>(
        internal::Least<uint64_t>(object->size(), SIZE_MAX));
  }
  return status;
}

bijou_status bijou_pack_read(const bijou_pack* pack, const char* name,
                             size_t size, void* buffer, size_t buffer_size,
                             bijou_read_function read, void* context,
                             bijou_bytes* contents) {
  const auto read_blocks = [&](uint64_t offset, void* data, size_t count) {
    return read(context, offset, data, count);
  };
  return GiveBytes(
      ViewOf(pack).Read({name, size}, {buffer, buffer_size}, read_blocks),
      contents);
}

size_t bijou_pack_stream_buffer_size(const bijou_pack* pack) {
  return PackStream::BufferSize(ViewOf(pack));
}

bijou_status bijou_pack_stream(const bijou_pack* pack, const char* name,
                               size_t size, void* buffer, size_t buffer_size,
                               bijou_read_function read,
                               bijou_consume_function consume, void* context) {
  PackStream stream(ViewOf(pack), {name, size}, {buffer, buffer_size});
  return static_cast<bijou_status>(stream.Run(
      [&](uint64_t offset, void* data, size_t count) {
        return read(context, offset, data, count);
      },
      [&](Bytes bytes) {
        return consume(context, bytes.data(), bytes.size()) != 0;
      }));
}

const void* bijou_read_table(const void* field) {
  return bijou_target_of(static_cast<const uint8_t*>(field));
}

size_t bijou_vector_size(const void* field) {
  return bijou_length_of(static_cast<const uint8_t*>(field));
}

const void* bijou_vector_element(const void* field, size_t i, size_t size) {
  return bijou_element_of(static_cast<const uint8_t*>(field), i, size);
}

const void* bijou_row_field(const void* row, uint16_t vtable_offset) {
  return bijou_field_of(row, vtable_offset);
}

const char* bijou_read_string(const void* field, size_t* size) {
  return bijou_string_of(static_cast<const uint8_t*>(field), size);
}

void bijou_read_scalar(const void* field, size_t size, uint64_t fallback,
                       void* out) {
  const auto read = size == 1   ? ReadScalar<uint8_t>
                    : size == 2 ? ReadScalar<uint16_t>
                    : size == 4 ? ReadScalar<uint32_t>
                                : ReadScalar<uint64_t>;
  read(field, fallback, out);
}

}  // extern "C"
}  // namespace bijou
