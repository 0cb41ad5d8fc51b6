// A device that decodes CAN frames and answers commands, from tables in flash.
//
//   bazel run --config=cortex-m4 //assets/firmware

#include <charconv>
#include <cstdint>

#include "assets/firmware/commands.h"
#include "assets/firmware/frames.h"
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
  return 0;
}
