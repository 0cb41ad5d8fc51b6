// As much of the Unreal API as docs/unreal.md uses, with char for TCHAR.

#include <cstdint>
#include <cstdio>
#include <fstream>
#include <iterator>
#include <string>
#include <vector>

#define THIRD_PARTY_INCLUDES_START
#define THIRD_PARTY_INCLUDES_END
#define TEXT(text) text
#define UE_LOG(category, level, format, path, message) \
  std::fprintf(stderr, "%s: %s\n", path, message)

using uint8 = uint8_t;

template <typename T>
struct TArray64 : std::vector<T> {
  const T* GetData() const { return this->data(); }
  int64_t Num() const { return static_cast<int64_t>(this->size()); }
};

struct FString {
  const char* operator*() const { return text.c_str(); }
  std::string text;
};

struct FName {
  FString ToString() const { return {text}; }
  std::string text;
};

struct FTCHARToUTF8 {
  explicit FTCHARToUTF8(const char* source) : text(source) {}
  const char* Get() const { return text.data(); }
  size_t Length() const { return text.size(); }
  std::string text;
};

struct FFileHelper {
  static bool LoadFileToArray(TArray64<uint8>& bytes, const char* path) {
    std::ifstream file(path, std::ios::binary);
    bytes.assign(std::istreambuf_iterator<char>(file), {});
    return file.is_open();
  }
};
