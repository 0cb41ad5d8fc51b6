// Streams the objects of a pack from plain C99, with no library.
//
//   bijou_pack_view pack;
//   if (bijou_pack_check(&pack, head, head_size) != BIJOU_OK) return;
//   bijou_pack_view_stream(&pack, "boot.png", 8, buffer, sizeof buffer,
//                          ReadFlash, Draw, NULL);
//
// It reads one block at a time and works byte by byte, so it suits storage that
// is slower than the processor. bijou/c_api.h is quicker, and does more.

#ifndef BIJOU_C99_PACK_H_
#define BIJOU_C99_PACK_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/lookup.h"
#include "bijou/c99/pack_records.h"
#include "bijou/c99/update.h"

// It refers to the head, which must stay where it is.
typedef struct bijou_pack_view {
  bijou_view parts;
} bijou_pack_view;

BIJOU_C_FUNCTION uint32_t bijou_pack_field(const bijou_view* view,
                                           unsigned field) {
  return bijou_get_scalar(view, bijou_get_content(view), field);
}

BIJOU_C_FUNCTION uint32_t bijou_pack_block_size(const bijou_view* view) {
  return (uint32_t)1 << bijou_pack_field(view, BIJOU_PACK_BLOCK_SHIFT) % 32;
}

// The plain size of the largest frame, or 0 if nothing is compressed.
BIJOU_C_FUNCTION uint32_t bijou_pack_frame_size(const bijou_view* view) {
  if ((uint8_t)bijou_pack_field(view, BIJOU_PACK_HAS_COMPRESSED) == 0) return 0;
  const uint32_t block_size = bijou_pack_block_size(view);
  const uint32_t full = block_size < 0x1000 ? 16 * block_size : 0x10000;
  const uint32_t largest = bijou_pack_field(view, BIJOU_PACK_LARGEST_FRAME);
  return largest != 0 && largest < full ? largest : full;
}

// Checks a pack's head, which is the start of its file. `size` may be more than
// the head has. It is safe on any bytes, and after a failure the view finds
// nothing.
BIJOU_C_FUNCTION bijou_status bijou_pack_check(bijou_pack_view* pack,
                                               const void* head, size_t size) {
  bijou_view* view = &pack->parts;
  bijou_status status = bijou_check_stamp(view, head, size);
  if (status != BIJOU_OK) return bijou_settle_view(view, status);
  const uint32_t root = bijou_get_root(view);
  view->scheme = bijou_get_field(view, root, BIJOU_ASSET_KEYS);
  view->index = bijou_get_child(view, root, BIJOU_ASSET_INDEX);
  const uint8_t block_shift =
      (uint8_t)bijou_pack_field(view, BIJOU_PACK_BLOCK_SHIFT);
  if ((uint8_t)bijou_get_scalar(view, root, BIJOU_ASSET_CONTENT_TYPE) !=
      BIJOU_IS_PACK) {
    status = BIJOU_WRONG_KIND;
  } else if (block_shift < 6 || block_shift > 20) {
    status = BIJOU_CORRUPT;
  }
  return bijou_settle_view(view, status);
}

// One block, and if objects are compressed, the largest frame of any.
BIJOU_C_FUNCTION uint32_t
bijou_pack_view_buffer_size(const bijou_pack_view* pack) {
  return bijou_pack_block_size(&pack->parts) +
         bijou_pack_frame_size(&pack->parts);
}

// How many blocks start with a lower bin than the hash's, or with `inclusive`
// 1, with one that is not higher. indexes/pachash.h explains the bins.
BIJOU_C_FUNCTION uint32_t bijou_blocks_before(const bijou_view* view,
                                              uint64_t hash,
                                              uint32_t inclusive) {
  const uint32_t before =
      bijou_get_child(view, view->index, BIJOU_PACHASH_BLOCKS_BEFORE);
  const uint32_t lows = bijou_get_child(view, view->index, BIJOU_PACHASH_LOW);
  const uint32_t block_count =
      bijou_get_scalar(view, before, BIJOU_ELIAS_FANO_COUNT) - 1;
  const uint32_t high = bijou_scale64(hash, block_count);
  const uint32_t low = (uint32_t)(hash * block_count >> 33) >>
                       (31 - bijou_packed_width(view, lows)) % 32;
  uint32_t first = bijou_elias_fano_at(view, before, high);
  for (uint32_t end = bijou_elias_fano_at(view, before, high + 1);
       first < end;) {
    const uint32_t middle = first + (end - first) / 2;
    if (bijou_packed_at(view, lows, middle) < low + inclusive) {
      first = middle + 1;
    } else {
      end = middle;
    }
  }
  return first;
}

// Where the first record is in the block that has just been read.
BIJOU_C_FUNCTION uint32_t bijou_first_record(const bijou_view* view,
                                             uint32_t number,
                                             bijou_record_reader* reader) {
  const uint32_t anchors =
      bijou_get_child(view, bijou_get_content(view), BIJOU_PACK_ANCHORS);
  for (uint32_t i = 0; i < bijou_get32(view, anchors) && i < view->size;
       i += 2) {
    if (bijou_get32(view, anchors + 4 + 4 * i) != number) continue;
    const uint32_t at = bijou_get32(view, anchors + 8 + 4 * i);
    return at < reader->block_size ? at : reader->block_size;
  }
  const uint32_t marker =
      0xf90000 | (uint32_t)(bijou_mix((uint64_t)number + 1) >> 48);
  uint32_t last_three = 0;
  for (uint32_t at = 0; at < reader->block_size; ++at) {
    last_three = (last_three << 8 | reader->block[at]) & 0xffffff;
    if (last_three == marker) return at - 2;
  }
  bijou_fail(reader, BIJOU_CORRUPT);
  return 0;
}

// Gives the record's stored bytes to `consume`, unless that is NULL, and
// returns 0 if it asked to stop. `plain_size` is 0 unless they are to be
// unpacked.
BIJOU_C_FUNCTION int bijou_stream_body(const bijou_view* view,
                                       bijou_record_reader* reader,
                                       uint64_t plain_size,
                                       bijou_consume_function consume) {
  const uint32_t frame_size = bijou_pack_frame_size(view);
  const int is_unpacked = plain_size != 0;
  while (reader->status == BIJOU_OK &&
         (is_unpacked ? plain_size : reader->unchecked) != 0) {
    uint8_t* piece = reader->block + reader->block_size;
    uint32_t size = 0;
    if (is_unpacked) {
      size = plain_size < frame_size ? (uint32_t)plain_size : frame_size;
      if (size == 0 || reader->unchecked == 0) {
        bijou_fail(reader, BIJOU_CORRUPT);
      }
      bijou_next_frame(reader, piece, size);
      plain_size -= size;
    } else {
      do {
        bijou_next_byte(reader);
        ++size;
      } while (reader->status == BIJOU_OK && reader->unchecked != 0 &&
               reader->at != reader->block_size);
      if (reader->status == BIJOU_OK) {
        piece = reader->block + (reader->at - size);
      }
    }
    if (reader->status == BIJOU_OK && consume != NULL &&
        !consume(reader->context, piece, (size_t)size)) {
      return 0;
    }
  }
  return 1;
}

// Reads the next record, and returns 0 if the search is to go on. The records
// before the one that is sought are checked too, so that a damaged name does
// not pass for a miss. `end` is where the pack's records end, in its file.
BIJOU_C_FUNCTION int bijou_stream_record(const bijou_view* view,
                                         bijou_record_reader* reader,
                                         uint64_t end, const char* name,
                                         size_t size,
                                         bijou_consume_function consume) {
  uint8_t sum = 0x5a;
  const uint64_t name_size = bijou_next_size(reader, &sum);
  const uint64_t stored = bijou_next_size(reader, &sum);
  const int is_compressed = stored % 2 != 0;
  const uint64_t plain_size =
      is_compressed ? bijou_next_size(reader, &sum) : stored / 2;
  const uint64_t checked = name_size + stored / 2;
  if (bijou_next_byte(reader) != sum) bijou_fail(reader, BIJOU_CORRUPT);
  const uint64_t record_end =
      reader->offset - (reader->block_size - reader->at) + checked + 4;
  if (record_end > end) bijou_fail(reader, BIJOU_CORRUPT);
  if (record_end >
      reader->offset + (uint64_t)reader->blocks_left * reader->block_size) {
    bijou_fail(reader, BIJOU_NO_SUCH_OBJECT);
  }
  if (reader->status != BIJOU_OK) return 0;

  reader->unchecked = checked;
  bijou_xxh32_start(&reader->checksum, (uint32_t)plain_size, (uint32_t)checked);
  int is_sought = name_size == size;
  for (size_t i = 0; is_sought && i < size; ++i) {
    const uint8_t byte = bijou_next_byte(reader);
    is_sought = bijou_same_text(name + i, &byte, 1, bijou_view_folds(view));
  }
  if (!bijou_stream_body(view, reader,
                         is_sought && is_compressed ? plain_size : 0,
                         is_sought ? consume : NULL)) {
    return 1;
  }
  if (reader->unchecked != 0) bijou_fail(reader, BIJOU_CORRUPT);
  if (bijou_next_number(reader, 4) != bijou_xxh32_finish(&reader->checksum)) {
    bijou_fail(reader, BIJOU_CHECKSUM_MISMATCH);
  }
  // Only a damaged frame leads past a record that lies within the blocks.
  if (reader->status == BIJOU_NO_SUCH_OBJECT) reader->status = BIJOU_CORRUPT;
  if (!is_sought && record_end == end) bijou_fail(reader, BIJOU_NO_SUCH_OBJECT);
  return is_sought;
}

// Gives an object to `consume` in pieces. A miss is BIJOU_NO_SUCH_OBJECT. The
// checksum follows the contents, so damage to them is known only at their end.
BIJOU_C_FUNCTION bijou_status bijou_pack_view_stream(
    const bijou_pack_view* pack, const char* name, size_t size, void* buffer,
    size_t buffer_size, bijou_read_function read,
    bijou_consume_function consume, void* context) {
  const bijou_view* view = &pack->parts;
  if (bijou_key_count(view) == 0) return BIJOU_NO_SUCH_OBJECT;
  if (buffer_size < bijou_pack_view_buffer_size(pack)) {
    return BIJOU_BUFFER_TOO_SMALL;
  }
  const uint64_t hash =
      bijou_get8(view, view->scheme + BIJOU_SCHEME_HASH) == BIJOU_HASH_XXH32
          ? bijou_view_hash_xxh32(view, name, size)
          : bijou_hash_xxh3(name, size, bijou_get64(view, view->scheme),
                            bijou_view_folds(view));
  // The name's bin may start in the block before the first that it leads.
  uint32_t first = bijou_blocks_before(view, hash, 0);
  first -= first != 0;

  bijou_record_reader reader;
  reader.read = read;
  reader.context = context;
  reader.block = (uint8_t*)buffer;
  reader.block_size = bijou_pack_block_size(view);
  reader.blocks_left = bijou_blocks_before(view, hash, 1) - first;
  const uint64_t start =
      (uint64_t)bijou_pack_field(view, BIJOU_PACK_FIRST_BLOCK) *
      reader.block_size;
  reader.offset = start + (uint64_t)first * reader.block_size;
  reader.status = BIJOU_OK;
  reader.unchecked = 0;
  bijou_xxh32_start(&reader.checksum, 0, 0);
  bijou_next_block(&reader);
  if (reader.status == BIJOU_OK) {
    reader.at = bijou_first_record(view, first, &reader);
  }

  const uint64_t end =
      start + bijou_get64(view, bijou_get_field(view, bijou_get_content(view),
                                                BIJOU_PACK_RECORDS_SIZE));
  // The last block may hold only the end of a record.
  if (reader.offset - (reader.block_size - reader.at) >= end) {
    bijou_fail(&reader, BIJOU_NO_SUCH_OBJECT);
  }
  for (uint64_t marked = 0; reader.status == BIJOU_OK;) {
    if (reader.at == reader.block_size) bijou_next_block(&reader);
    // The first record that starts in a block has a marker.
    const int has_marker = reader.offset != marked;
    marked = reader.offset;
    bijou_next_number(&reader, has_marker ? 3 : 0);
    if (bijou_stream_record(view, &reader, end, name, size, consume)) break;
  }
  return reader.status;
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_PACK_H_
