#include "compiler/driver/kinds/referenced_tables.h"

#include <utility>

#include "compiler/base/files.h"
#include "compiler/base/status.h"

namespace bijou::compiler {

absl::StatusOr<Reference> Reference::Parse(const std::string& name_and_path) {
  const size_t equals = name_and_path.find('=');
  if (equals == std::string::npos || equals == 0 ||
      equals + 1 == name_and_path.size()) {
    return UsageError("--reference takes NAME=FILE, not ",
                      Quoted(name_and_path));
  }
  return Reference{name_and_path.substr(0, equals),
                   name_and_path.substr(equals + 1)};
}

CompileOptions Reference::OptionsOfSource(
    const CompileOptions& referrer) const {
  CompileOptions options;
  options.sources = {path};
  options.source.encoding = referrer.source.encoding;
  options.decimal = DecimalMark::kPlain;
  options.duplicates = DuplicatePolicy::kFirst;
  options.threads = referrer.threads;
  return options;
}

absl::Status ReferencedTables::AddFile(const Reference& reference,
                                       ThreadPool& pool) {
  BIJOU_ASSIGN_OR_RETURN(files_.emplace_back(), ReadFile(reference.path, pool));
  return Add(reference, files_.back());
}

absl::Status ReferencedTables::AddCompiled(const Reference& reference,
                                           Asset asset) {
  return Add(reference, assets_.emplace_back(std::move(asset)).bytes());
}

absl::Status ReferencedTables::Add(const Reference& reference, Bytes bytes) {
  const std::string& path = reference.path;
  BIJOU_ASSIGN_OR_RETURN(AssetReader reader, AssetReader::Open(bytes, path));
  if (reader.pack()) {
    return FileError(path,
                     "a pack cannot be referred to; name a table or strings");
  }
  if (reader.index()) {
    return FileError(
        path, "an index stores no keys to refer to; name a table or strings");
  }
  if (!reader.stores_keys()) {
    return FileError(path,
                     "the keys were dropped, so nothing can refer to them; "
                     "name the source, or compile it without --drop-keys");
  }
  targets_.emplace(reference.name, &readers_.emplace_back(std::move(reader)));
  return absl::OkStatus();
}

}  // namespace bijou::compiler
