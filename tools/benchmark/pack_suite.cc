#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <string>
#include <unordered_map>
#include <vector>

#include "bijou/pack.h"
#include "compiler/asset/pack/pack_asset.h"
#include "compiler/driver/in_memory.h"
#include "minizip/unzip.h"
#include "minizip/zip.h"
#include "sqlite3.h"
#include "tools/benchmark/keys.h"
#include "tools/benchmark/suites.h"

namespace bijou::benchmark {
namespace {

constexpr size_t kLargestObject = 511;

// Object i has 1 to 511 bytes, and its last one is the answer of a lookup.
struct PackInput {
  explicit PackInput(size_t count) : names(AssetNames(count)) {
    for (size_t i = 0; i < 2 * kLargestObject; ++i) {
      bytes += static_cast<char>(Pick(i, 128));
    }
    for (size_t i = 0; i < count; ++i) {
      objects.Add(names.keys()[i], ContentsOf(i));
    }
  }
  size_t size() const { return names.keys().size(); }
  std::string_view ContentsOf(size_t i) const {
    return std::string_view{bytes}.substr(i % kLargestObject,
                                          1 + Pick(i, kLargestObject));
  }

  Texts names;
  std::string bytes;
  compiler::MemoryObjects objects;
};

// On one thread, and with the check that reads each object back.
void WritePack(const PackInput& input, const std::string& path) {
  compiler::ThreadPool pool(1);
  compiler::Diagnostics diagnostics;
  compiler::FileOutput out(path);
  if (!BuildPack(input.objects, {}, pool, out, diagnostics).ok() ||
      !out.Take().Commit().ok()) {
    Fail("cannot build the pack");
  }
}

// What the system alone takes for a file of this size.
void WriteZeros(uint64_t size, const std::string& path) {
  const std::string zeros(size_t{1} << 20, '\0');
  compiler::FileOutput out(path);
  for (uint64_t at = 0; at < size; at += zeros.size()) {
    if (!out.WriteAt(at, std::string_view{zeros}.substr(0, size - at)).ok()) {
      Fail("cannot write " + path);
    }
  }
  if (!out.Take().Commit().ok()) Fail("cannot write " + path);
}

class OpenedPack {
 public:
  OpenedPack(const PackInput& input, const std::string& path) {
    WritePack(input, path);
    file_ = open(path.c_str(), O_RDONLY);
    size_ = OrFail(compiler::FileFacts::Of(path)).size;
    mapped_ = mmap(nullptr, size_, PROT_READ, MAP_SHARED, file_, 0);
    pack_ = *Pack::Open({mapped_, size_});
    buffer_.resize(pack_.largest_extent());
  }
  ~OpenedPack() {
    munmap(mapped_, size_);
    close(file_);
  }

  const Pack& pack() const { return pack_; }
  size_t head_size() const { return *Pack::HeadSize({mapped_, size_}); }

  uint64_t Read(std::string_view name) {
    return LastOf(*pack_.Read(
        name, buffer_, [this](uint64_t offset, void* data, size_t size) {
          return pread(file_, data, size, static_cast<off_t>(offset));
        }));
  }
  uint64_t ReadBlocksAlone(std::string_view name) {
    const Extent extent = pack_.Locate(name);
    return static_cast<uint64_t>(pread(file_, buffer_.data(), extent.size,
                                       static_cast<off_t>(extent.offset)));
  }
  uint64_t Find(std::string_view name) const {
    return LastOf(*pack_.Find(name)->Contents());
  }

 private:
  static uint64_t LastOf(Bytes bytes) {
    return bytes.size() == 0 ? 1000 : bytes.data()[bytes.size() - 1];
  }

  int file_;
  size_t size_;
  void* mapped_;
  Pack pack_;
  std::vector<char> buffer_;
};

// A table without row ids, mapped, and locked once.
class OpenedSqlite {
 public:
  OpenedSqlite(const PackInput& input, const std::string& path) {
    sqlite3_open(path.c_str(), &database_);
    Execute(
        "pragma journal_mode = off; pragma locking_mode = exclusive; pragma "
        "synchronous = off; pragma cache_size = -1000000;"
        "create table objects(name text primary key, contents blob) without "
        "rowid; begin");
    sqlite3_prepare_v2(database_, "insert into objects values(?, ?)", -1,
                       &statement_, nullptr);
    for (size_t i = 0; i < input.size(); ++i) {
      Bind(input.names.keys()[i]);
      sqlite3_bind_blob64(statement_, 2, input.ContentsOf(i).data(),
                          input.ContentsOf(i).size(), nullptr);
      sqlite3_step(statement_);
    }
    sqlite3_finalize(statement_);
    Execute("commit; vacuum; pragma mmap_size = 2000000000; begin");
    sqlite3_prepare_v2(database_, "select contents from objects where name = ?",
                       -1, &statement_, nullptr);
  }
  ~OpenedSqlite() {
    sqlite3_finalize(statement_);
    sqlite3_close(database_);
  }

  uint64_t Read(std::string_view name) {
    Bind(name);
    if (sqlite3_step(statement_) != SQLITE_ROW) Fail("SQLite missed a name");
    return static_cast<const uint8_t*>(sqlite3_column_blob(
        statement_, 0))[sqlite3_column_bytes(statement_, 0) - 1];
  }

 private:
  void Execute(const char* statements) {
    if (sqlite3_exec(database_, statements, nullptr, nullptr, nullptr) !=
        SQLITE_OK) {
      Fail(sqlite3_errmsg(database_));
    }
  }
  void Bind(std::string_view name) {
    sqlite3_reset(statement_);
    sqlite3_bind_text(statement_, 1, name.data(), static_cast<int>(name.size()),
                      nullptr);
  }

  sqlite3* database_ = nullptr;
  sqlite3_stmt* statement_ = nullptr;
};

// Stored, not deflated. Its directory is in a hash map, as engines keep it.
class OpenedZip {
 public:
  OpenedZip(const PackInput& input, const std::string& path) {
    zipFile out = zipOpen64(path.c_str(), APPEND_STATUS_CREATE);
    for (size_t i = 0; i < input.size(); ++i) {
      zipOpenNewFileInZip(out, std::string(input.names.keys()[i]).c_str(),
                          nullptr, nullptr, 0, nullptr, 0, nullptr, 0, 0);
      zipWriteInFileInZip(out, input.ContentsOf(i).data(),
                          static_cast<unsigned>(input.ContentsOf(i).size()));
    }
    zipClose(out, nullptr);
    zip_ = unzOpen64(path.c_str());
    for (const std::string_view name : input.names.keys()) {
      unzGetFilePos64(zip_, &directory_[name]);
      unzGoToNextFile(zip_);
    }
  }
  ~OpenedZip() { unzClose(zip_); }

  uint64_t Read(std::string_view name) {
    uint8_t bytes[kLargestObject];
    unzGoToFilePos64(zip_, &directory_.at(name));
    unzOpenCurrentFile(zip_);
    const int size = unzReadCurrentFile(zip_, bytes, sizeof(bytes));
    if (size <= 0 || unzCloseCurrentFile(zip_) != UNZ_OK) {
      Fail("cannot read the zip file");
    }
    return bytes[size - 1];
  }

 private:
  unzFile zip_;
  std::unordered_map<std::string_view, unz64_file_pos> directory_;
};

}  // namespace

void PackSuite(const Settings& settings, Report& report) {
  const PackInput input(std::min<size_t>(settings.max_keys, 1'000'000));
  const auto count = static_cast<double>(input.size());
  const Texts queries =
      Queries(input.names, std::min<size_t>(settings.queries, 100'000));
  double payload = 0;
  for (size_t i = 0; i < input.size(); ++i) {
    payload += static_cast<double>(input.names.keys()[i].size() +
                                   input.ContentsOf(i).size());
  }

  Race race("pack", "objects of 1 to 511 bytes", input.size());
  race.SetBaseline("SQLite");
  const auto add = [&](const std::string& name, const char* file, auto find) {
    for (size_t i = 0; i < input.size(); i += 97) {
      if (find(input.names.keys()[i]) !=
          static_cast<uint8_t>(input.ContentsOf(i).back())) {
        Fail(name + " gives a wrong object");
      }
    }
    race.Record(name, "overhead_bytes",
                (static_cast<double>(OrFail(compiler::FileFacts::Of(
                                                settings.scratch_folder + file))
                                         .size) -
                 payload) /
                    count);
    race.TimeSlices(name, "hit_ns", queries.keys(),
                    [find](std::span<const std::string_view> slice, size_t) {
                      Opaque(SumLookups(slice, find));
                    });
  };
  OpenedPack pack(input, settings.scratch_folder + "/pack");
  OpenedSqlite sqlite(input, settings.scratch_folder + "/sqlite");
  OpenedZip zip(input, settings.scratch_folder + "/zip");
  add("bijou, pread", "/pack",
      [&](std::string_view name) { return pack.Read(name); });
  add("bijou, mapped", "/pack",
      [&](std::string_view name) { return pack.Find(name); });
  add("SQLite, mapped", "/sqlite",
      [&](std::string_view name) { return sqlite.Read(name); });
  add("zip, by minizip", "/zip",
      [&](std::string_view name) { return zip.Read(name); });

  race.TimeSlices("pread alone", "hit_ns", queries.keys(),
                  [&](std::span<const std::string_view> slice, size_t) {
                    Opaque(SumLookups(slice, [&](std::string_view name) {
                      return pack.ReadBlocksAlone(name);
                    }));
                  });

  const double blocks = pack.pack().parts().index.block_count();
  double blocks_read = 0;
  for (const std::string_view name : input.names.keys()) {
    blocks_read += static_cast<double>(pack.pack().Locate(name).size) /
                   pack.pack().block_size();
  }
  race.Record("bijou, pread", "ram_bits_a_block",
              8 * static_cast<double>(pack.head_size()) / blocks);
  race.Record("bijou, pread", "blocks_a_lookup", blocks_read / count);
  race.Run(settings.rounds);

  // After the lookups, which the writes would disturb.
  const std::string again = settings.scratch_folder + "/again";
  race.Time("bijou, pread", "build_ns", input.size(), [&] {
    WritePack(input, again);
    unlink(again.c_str());
  });
  race.Time("write alone", "build_ns", input.size(), [&] {
    WriteZeros(pack.pack().file_size(), again);
    unlink(again.c_str());
  });
  race.Run(settings.rounds);
  report.Add(race);
}

}  // namespace bijou::benchmark
