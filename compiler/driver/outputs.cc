#include "compiler/driver/outputs.h"

#include <algorithm>
#include <deque>
#include <optional>
#include <utility>
#include <variant>

#include "compiler/asset/reader/asset_reader.h"
#include "compiler/base/files.h"
#include "compiler/base/status.h"
#include "compiler/codegen/linked_data.h"
#include "compiler/driver/overwriting.h"

namespace bijou::compiler {

absl::StatusOr<OutputPlan> PlanOutputs(const CompileOptions& options,
                                       const OutputOptions& outputs) {
  if (outputs.output.empty()) {
    return UsageError("-o must name the asset to write");
  }
  OutputPlan plan = {.options = outputs,
                     .generators = GeneratorsFor(outputs),
                     .paths = {outputs.output},
                     .needs = Generator::Needs::kInputs,
                     .link = {}};
  std::vector<Output> files = {{outputs.output}};
  for (const Generator* generator : plan.generators) {
    plan.paths.push_back(generator->path(outputs));
    files.push_back({plan.paths.back(), generator->wrote});
    plan.needs = std::max(plan.needs, generator->needs);
  }
  BIJOU_RETURN_IF_ERROR(CheckOutputs(options, files));
  BIJOU_RETURN_IF_ERROR(
      CheckLinkFlags(outputs, options.max_memory.has_value()));
  if (plan.needs >= Generator::Needs::kLinkedData) {
    BIJOU_ASSIGN_OR_RETURN(plan.link,
                           ResolveLinkOptions(outputs, options.schema));
  }
  return plan;
}

absl::Status WriteOutputs(const OutputPlan& plan, Product product,
                          const std::set<std::string>& inputs,
                          Diagnostics& diagnostics) {
  const std::optional<std::string> missing =
      product.content && !plan.options.missing.empty()
          ? product.content->missing()
          : std::nullopt;
  // Generated code can be several times the asset's size, and needs the memory.
  if (plan.needs < Generator::Needs::kKeys) product.content = nullptr;
  std::optional<AssetReader> reader;
  std::optional<LinkedData> linked;
  if (plan.needs >= Generator::Needs::kLinkedData) {
    BIJOU_ASSIGN_OR_RETURN(
        reader, AssetReader::Open(product.asset->bytes(), plan.options.output,
                                  product.asset->schema()));
    linked.emplace(*reader, plan.link);
  }
  const GeneratorInput input = {
      .outputs = plan.options,
      .inputs = inputs,
      .missing = missing,
      .asset = product.asset.get(),
      .linked = linked ? &*linked : nullptr,
      .keys = product.content ? &product.content->keys() : nullptr,
      .diagnostics = diagnostics};

  std::vector<StagedFile> staged;
  std::vector<OutputFile> files;
  if (product.streamed) {
    staged.push_back(product.streamed->Take());
  } else {
    files.push_back({plan.options.output, product.asset->content()});
  }
  std::deque<Generated> contents;
  for (const Generator* generator : plan.generators) {
    BIJOU_ASSIGN_OR_RETURN(contents.emplace_back(), generator->generate(input));
    files.push_back(
        {generator->path(plan.options),
         std::visit([](const auto& text) { return std::string_view{text}; },
                    contents.back())});
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.EnforcePolicy());
  return WriteFiles(files, std::move(staged));
}

}  // namespace bijou::compiler
