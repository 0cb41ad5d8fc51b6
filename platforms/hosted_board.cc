#include <cstdio>

#include "platforms/board.h"

void BoardPrint(const char* text) { std::fputs(text, stdout); }

int main() { return BoardMain(); }
