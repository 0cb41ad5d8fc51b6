// A device in plain C99. It dispatches commands, answers in two languages,
// decodes CAN frames, and takes a new table of frames in the field.
//
//   bazel run --config=cortex-m4 //assets/firmware

#include <string.h>

#include "assets/firmware/console_c.h"
#include "assets/firmware/frames_c.h"
#include "assets/firmware/frames_update_c.h"
#include "assets/firmware/texts_c.h"
#include "platforms/board.h"

typedef struct Device {
  uint32_t language;
  firmware_frames_view frames;  // The table that is in force.
} Device;

// The enum is the text's slot, so this needs no lookup and no key in flash.
static void Say(const Device* device, firmware_texts_key text) {
  BoardPrint(firmware_texts_at_in(device->language, text));
  BoardPrint("\n");
}

static void On_deutsch(Device* device) {
  device->language = firmware_texts_culture_de;
}
static void On_english(Device* device) {
  device->language = firmware_texts_culture_en;
}
static void On_reboot(Device* device) {
  Say(device, firmware_texts_key_rebooting);
}
static void On_status(Device* device) { Say(device, firmware_texts_key_ready); }

// A command that is added to console.txt fails the build until it has a
// handler.
#define HANDLER(name, text) On_##name,
static void (*const kHandlers[])(Device*) = {FIRMWARE_CONSOLE_KEYS(HANDLER)};

static void OnCommand(Device* device, const char* line) {
  const firmware_console_key command =
      firmware_console_find_key(line, strlen(line));
  if (command == firmware_console_unknown_key) {
    Say(device, firmware_texts_key_unknown_command);
  } else {
    kHandlers[command](device);
  }
}

static void PrintSignal(uint32_t value) {
  char digits[12] = {[10] = '\n'};
  char* first = digits + 10;
  do {
    *--first = (char)('0' + value % 10);
  } while ((value /= 10) != 0);
  BoardPrint("signal ");
  BoardPrint(first);
}

static void OnFrame(const Device* device, uint32_t id) {
  static const uint8_t payload[8] = {0, 1, 44};
  const firmware_Frame* frame = firmware_frames_view_find(&device->frames, id);
  if (frame == NULL) {
    Say(device, firmware_texts_key_unknown_frame);
    return;
  }
  const size_t first = firmware_Frame_get_first_byte(frame);
  uint32_t raw = 0;
  // The check of an update does not know what the numbers mean.
  for (size_t i = first;
       i < first + firmware_Frame_get_size(frame) && i < sizeof payload; ++i) {
    raw = raw * 256 + payload[i];
  }
  PrintSignal(raw * (uint32_t)firmware_Frame_get_scale(frame));
}

// The old table stays in force unless the new one passes.
static void OnUpdate(Device* device, const void* bytes, size_t size) {
  firmware_frames_view update;
  if (firmware_frames_check(&update, bytes, size) == BIJOU_OK) {
    device->frames = update;
    Say(device, firmware_texts_key_update_taken);
  } else {
    Say(device, firmware_texts_key_update_refused);
  }
}

// Stands in for a serial port, a CAN controller and a slot of flash.
int BoardMain(void) {
  Device device = {.language = firmware_texts_culture_en};
  if (firmware_frames_check(&device.frames, firmware_frames_data,
                            firmware_frames_size) != BIJOU_OK) {
    return 1;
  }
  static const char* const lines[] = {"STATUS", "dance", "deutsch", "reboot",
                                      "english"};
  for (size_t i = 0; i < sizeof lines / sizeof *lines; ++i) {
    OnCommand(&device, lines[i]);
  }
  OnFrame(&device, 0x0c9);
  OnFrame(&device, 0x7ff);

  uint8_t damaged[firmware_frames_update_size];
  for (size_t i = 0; i < sizeof damaged; ++i) {
    damaged[i] = firmware_frames_update_data[i];
  }
  damaged[sizeof damaged / 2] ^= 1;
  OnUpdate(&device, damaged, sizeof damaged);
  OnFrame(&device, 0x0c9);

  OnUpdate(&device, firmware_frames_update_data, firmware_frames_update_size);
  OnFrame(&device, 0x0c9);
  OnFrame(&device, 0x7ff);
  return 0;
}
