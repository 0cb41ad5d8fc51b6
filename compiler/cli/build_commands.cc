#include "compiler/cli/build_commands.h"

#include <iostream>
#include <string>

#include "absl/functional/function_ref.h"
#include "compiler/base/files.h"
#include "compiler/base/status.h"
#include "compiler/cli/progress_line.h"
#include "compiler/cli/report.h"
#include "compiler/compile.h"
#include "compiler/driver/overwriting.h"
#include "compiler/index/opencl/opencl_device.h"
#include "compiler/tune/reports.h"

namespace bijou::compiler {
namespace {

// Runs the compiler, and then reports its warnings and how it ended.
int WithDiagnostics(
    absl::FunctionRef<absl::Status(Diagnostics&, ProgressLine&)> run) {
  Diagnostics diagnostics;
  ProgressLine progress;
  const absl::Status status = run(diagnostics, progress);
  progress.Clear();
  PrintLines(diagnostics.warnings(), std::cerr);
  return Report(status);
}

bool IsPlot(const FileEnds& file) {
  return file.start.starts_with('<') &&
         file.start.find(kPlotTitleStart) != std::string::npos;
}

}  // namespace

int RunCompile(const Arguments& arguments) {
  return WithDiagnostics([&](Diagnostics& diagnostics, ProgressLine& progress) {
    return CompileToFiles(arguments.compile, arguments.outputs, diagnostics,
                          progress.Listener());
  });
}

int RunPartition(const Arguments& arguments) {
  return WithDiagnostics([&](Diagnostics& diagnostics, ProgressLine&) {
    return PartitionToFiles(arguments.compile, arguments.outputs.output,
                            diagnostics);
  });
}

int RunShard(const Arguments& arguments) {
  return WithDiagnostics([&](Diagnostics& diagnostics, ProgressLine& progress) {
    return BuildShardToFile(arguments.compile, arguments.outputs.output,
                            diagnostics, progress.Listener());
  });
}

int RunTune(const Arguments& arguments) {
  const CompileOptions& sources = arguments.compile;
  const TuneOptions& options = arguments.tune;
  return WithDiagnostics(
      [&](Diagnostics& diagnostics, ProgressLine& progress) -> absl::Status {
        const bool is_html = options.plot.ends_with(".html");
        if (!is_html && !options.plot.ends_with(".svg")) {
          return UsageError("--plot must name a .svg or .html file, not ",
                            Quoted(options.plot));
        }
        BIJOU_RETURN_IF_ERROR(CheckOutputs(sources, {{options.plot, IsPlot}}));
        BIJOU_ASSIGN_OR_RETURN(
            const Tuning tuning,
            Tune(sources, options, diagnostics, progress.Listener()));
        progress.Clear();
        std::cout << (arguments.prints_json ? TuningJson(tuning)
                                            : TuningTable(tuning));
        const std::string plot =
            (is_html ? TuningHtml : TuningSvg)(tuning, sources.sources[0]);
        BIJOU_RETURN_IF_ERROR(WriteFiles({{{options.plot, plot}}}));
        if (!arguments.prints_json) {
          std::cout << "The plot is in " << Printable(options.plot) << ".\n";
        }
        return FlushOutput();
      });
}

int RunDevices(const Arguments&) {
  std::cout << DescribeDevices();
  return Report(FlushOutput());
}

}  // namespace bijou::compiler
