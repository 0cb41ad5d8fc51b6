// Reads the records of a pack a byte at a time, through a buffer of one block.
// docs/format.md has their bytes.

#ifndef BIJOU_C99_PACK_RECORDS_H_
#define BIJOU_C99_PACK_RECORDS_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/xxh32.h"

typedef struct bijou_record_reader {
  bijou_read_function read;
  void* context;
  uint8_t* block;
  uint32_t block_size;
  uint32_t at;  // In `block`. At its end, the next block is due.
  uint32_t blocks_left;
  uint64_t offset;  // Of the next block, in the file.
  // The first failure stays. From then on, every byte is 0.
  bijou_status status;
  uint64_t unchecked;  // How many more bytes go into the checksum.
  bijou_xxh32_state checksum;
} bijou_record_reader;

BIJOU_C_FUNCTION void bijou_fail(bijou_record_reader* reader,
                                 bijou_status status) {
  if (reader->status == BIJOU_OK) reader->status = status;
}

// A record that runs past the blocks of a name is not the one that is sought.
BIJOU_C_FUNCTION void bijou_next_block(bijou_record_reader* reader) {
  if (reader->blocks_left-- == 0) bijou_fail(reader, BIJOU_NO_SUCH_OBJECT);
  if (reader->status == BIJOU_OK &&
      reader->read(reader->context, reader->offset, reader->block,
                   (size_t)reader->block_size) != reader->block_size) {
    reader->status = BIJOU_SHORT_READ;
  }
  reader->offset += reader->block_size;
  reader->at = 0;
}

BIJOU_C_FUNCTION uint8_t bijou_next_byte(bijou_record_reader* reader) {
  if (reader->at == reader->block_size) bijou_next_block(reader);
  if (reader->status != BIJOU_OK) return 0;
  const uint8_t byte = reader->block[reader->at++];
  if (reader->unchecked != 0) {
    const uint32_t left =
        (uint32_t)reader->unchecked % 32 + (reader->unchecked >= 32 ? 32 : 0);
    bijou_xxh32_add(&reader->checksum, byte, left);
    --reader->unchecked;
  }
  return byte;
}

// A number of up to four bytes, lowest first.
BIJOU_C_FUNCTION uint32_t bijou_next_number(bijou_record_reader* reader,
                                            unsigned size) {
  uint32_t number = 0;
  for (unsigned i = 0; i < size; ++i) {
    number |= (uint32_t)bijou_next_byte(reader) << 8 * i;
  }
  return number;
}

// One of a record's sizes. Its bytes are added to `sum`.
BIJOU_C_FUNCTION uint64_t bijou_next_size(bijou_record_reader* reader,
                                          uint8_t* sum) {
  uint64_t size = 0;
  for (unsigned shift = 0; shift < 49; shift += 7) {
    const uint8_t byte = bijou_next_byte(reader);
    *sum = (uint8_t)(*sum + byte);
    size |= (uint64_t)(byte & 0x7f) << shift;
    if (byte < 0x80) break;
  }
  return size;
}

// In LZ4, a length of 15 goes on in the next bytes, up to one that is not 255.
BIJOU_C_FUNCTION uint32_t bijou_next_length(bijou_record_reader* reader,
                                            uint32_t length) {
  for (uint8_t byte = length == 15 ? 0xff : 0;
       byte == 0xff && length < 0x20000;) {
    byte = bijou_next_byte(reader);
    length += byte;
  }
  return length;
}

// Unpacks the next frame of a compressed object, which must give `size` bytes.
BIJOU_C_FUNCTION void bijou_next_frame(bijou_record_reader* reader,
                                       uint8_t* out, uint32_t size) {
  const int is_plain = bijou_next_number(reader, 2) == 0;
  uint32_t done = 0;
  while (reader->status == BIJOU_OK) {
    const uint8_t token = is_plain ? 0 : bijou_next_byte(reader);
    uint32_t length = is_plain ? size : bijou_next_length(reader, token / 16U);
    if (length > size - done) break;
    for (; length != 0; --length) out[done++] = bijou_next_byte(reader);
    // LZ4 ends with bytes of its own, and never with a match.
    if (done == size) return;
    const uint32_t distance = bijou_next_number(reader, 2);
    length = 4 + bijou_next_length(reader, token % 16U);
    if (distance == 0 || distance > done || length > size - done) break;
    for (; length != 0; --length, ++done) out[done] = out[done - distance];
  }
  bijou_fail(reader, BIJOU_CORRUPT);
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_PACK_RECORDS_H_
