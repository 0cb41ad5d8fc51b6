// Decodes one text of strings that were compiled with --compress. The C++
// runtime calls this too.
//
// Each byte of such a text is the code of a symbol, which stands for one byte
// or for two other symbols. That is byte-pair coding, after Gage, "A New
// Algorithm for Data Compression", 1994. As in FSST (Boncz, Neumann and Leis,
// 2020), all texts share one table, so that each decodes alone, and a byte that
// is too rare for a symbol of its own follows an escape.

#ifndef BIJOU_C99_DECODE_H_
#define BIJOU_C99_DECODE_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/types.h"

// The codes of a text, which end with a 0.
typedef struct bijou_coded_text bijou_coded_text;

#define BIJOU_ESCAPE_CODE 255

// Writes the text and its NUL. After a failure, the buffer holds the empty text
// if it has any room. The first byte of `symbols` counts the codes, from 1 on,
// that stand for one byte. Those bytes follow, and then the pairs.
//
// The second halves of pairs wait at the end of the buffer. Each of them will
// give at least a byte, so they need no room that the text would not, and no
// table can make this loop for ever.
BIJOU_C_FUNCTION bijou_status bijou_decode_text(const uint8_t* symbols,
                                                size_t symbols_size,
                                                const bijou_coded_text* text,
                                                char* buffer, size_t size) {
  if (size == 0) return BIJOU_BUFFER_TOO_SMALL;
  const uint8_t* codes = (const uint8_t*)text;
  uint8_t* out = (uint8_t*)buffer;
  uint8_t* const end = out + size;
  uint8_t* waiting = end;
  bijou_status status =
      text == NULL ? BIJOU_NO_SUCH_KEY : BIJOU_BUFFER_TOO_SMALL;
  while (text != NULL && out != waiting) {
    const size_t code = waiting != end ? *waiting++ : *codes++;
    const size_t at = code > symbols[0] ? 2 * code - symbols[0] : code;
    if (code != BIJOU_ESCAPE_CODE && at >= symbols_size) {
      status = BIJOU_CORRUPT;
      break;
    }
    if (code == BIJOU_ESCAPE_CODE || at == code) {
      *out = code == BIJOU_ESCAPE_CODE ? *codes++ : code == 0 ? 0 : symbols[at];
      if (*out++ == 0) return BIJOU_OK;
    } else if (waiting - out < 2) {
      break;
    } else {
      *--waiting = symbols[at];
      *--waiting = symbols[at - 1];
    }
  }
  buffer[0] = '\0';
  return status;
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_DECODE_H_
