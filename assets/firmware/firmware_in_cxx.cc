// A device in C++ that decodes CAN frames and answers commands, from tables in
// flash, and shows help pages from a pack.
//
//   bazel run --config=cortex-m4 //assets/firmware:firmware_in_cxx

#include <charconv>
#include <cstdint>
#include <cstring>

#include "assets/firmware/commands.h"
#include "assets/firmware/frames.h"
#include "assets/firmware/help.h"
#include "assets/firmware/help_c.h"
#include "assets/firmware/replies.h"
#include "platforms/board.h"

namespace firmware {
namespace {

void OnFrame(uint32_t id, const uint8_t (&payload)[8]) {
  const Frame* frame = kFrames.Find(id);
  if (frame == nullptr) return BoardPrint("unknown frame\n");
  int32_t raw = 0;
  for (int i = 0; i < frame->size(); ++i) {
    raw = raw * 256 + payload[frame->first_byte() + i];
  }
  char text[16] = {};
  std::to_chars(text, text + sizeof(text) - 1, raw * frame->scale());
  BoardPrint("signal ");
  BoardPrint(text);
  BoardPrint("\n");
}

void OnCommand(const char* line) {
  const Command* command = kCommands.Find(line);
  BoardPrint(command == nullptr ? "unknown command"
                                : kReplies.Find(command->action()));
  BoardPrint("\n");
}

// Stands in for the driver of an SPI flash.
size_t ReadFlash(uint64_t offset, void* data, size_t size) {
  std::memcpy(data, firmware_help_data + offset, size);
  return size;
}

void ShowHelp(const char* page) {
  char blocks[kHelp.largest_extent()];
  const bijou::Result<bijou::Bytes> text = kHelp.Read(page, blocks, ReadFlash);
  if (!text.ok()) return BoardPrint("no such page\n");
  for (size_t i = 0; i < text->size(); ++i) {
    const char letter[] = {static_cast<char>(text->data()[i]), '\0'};
    BoardPrint(letter);
  }
}

}  // namespace
}  // namespace firmware

// Stands in for a CAN controller and a serial port.
int BoardMain() {
  for (const uint32_t id : {0x0c9U, 0x18fef100U, 0x7ffU}) {
    firmware::OnFrame(id, {0, 1, 44});
  }
  for (const char* line : {"STATUS", "reset", "dance"}) {
    firmware::OnCommand(line);
  }
  for (const char* page : {"reset.txt", "dance.txt"}) firmware::ShowHelp(page);
  return 0;
}
