#include "bijou/c99/pack.h"
#include "tests/footprint/opening.h"
#include "tests/footprint/opening_ids_c.h"

int FindInUpdateFromC(const void* data, size_t size, uint32_t id,
                      uint32_t* value) {
  bijou_table table;
  bijou_status status =
      bijou_table_open(&table, data, size, footprint_Value_type());
  if (status == BIJOU_OK && bijou_table_key_type(&table) == BIJOU_KEY_STRING) {
    status = BIJOU_WRONG_KEY_TYPE;
  }
  const footprint_Value* row = bijou_table_find_int(&table, id);
  *value = row == NULL ? 0 : footprint_Value_get_damage(row);
  return (int)status;
}

int StreamInPlainC(bijou_bytes head, const char* name, size_t size,
                   bijou_read_function read, bijou_consume_function consume,
                   void* context) {
  uint8_t buffer[64 + 1024];
  bijou_pack_view pack;
  const bijou_status status = bijou_pack_check(&pack, head.data, head.size);
  if (status != BIJOU_OK) return (int)status;
  return (int)bijou_pack_view_stream(&pack, name, size, buffer, sizeof buffer,
                                     read, consume, context);
}

int StreamFromC(bijou_bytes head, const char* name, size_t size,
                bijou_read_function read, bijou_consume_function consume,
                void* context) {
  uint8_t buffer[2400];
  bijou_pack pack;
  const bijou_status status = bijou_pack_open(&pack, head.data, head.size);
  if (status != BIJOU_OK) return (int)status;
  return (int)bijou_pack_stream(&pack, name, size, buffer, sizeof buffer, read,
                                consume, context);
}
