#include "core/lessons/lesson.hpp"

#include "app/cli/output.hpp"
#include "app/cli/progress_bar.hpp"
#include "app/cli/simulating.hpp"
#include "app/cli/table_writer.hpp"
#include "app/cli/verb.hpp"
#include "app/options/setup_options.hpp"
#include "core/lessons/checking.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"

#include <fmt/core.h>

namespace axon::cli {
namespace {

int checkLesson(const Arguments& arguments) {
    const SetupRequest request = setupRequest(arguments);
    const Model given = readModel(findModel(request.model));
    const std::optional<Lesson> lesson = lessonOf(given);
    if (!lesson) {
        throw InputError({given.file.string()}, "there is no lesson.md beside this model");
    }
    const BenchSetup benchSetup{readModel(lesson->model), request};
    reportWarnings(Simulation(loadSetup(benchSetup.model, request)).warnings());

    ProgressBar bar;
    const auto watch = [&](double done) {
        bar.update(done, "checking the lesson");
        return true;
    };
    const auto findings =
        checkClaims(lesson->claims, benchSetup, watch, lesson->links).value_or(std::vector<Finding>());
    bar.clear();

    TableWriter table({"Claim", "Expected", "Measured", "Holds", "Line"});
    std::vector<std::string> failures;
    for (size_t index = 0; index < findings.size(); ++index) {
        const Claim& claim = lesson->claims[index];
        const Finding& finding = findings[index];
        table.text(claim.statement).text(claim.expected()).text(finding.measured);
        table.text(finding.holds ? "true" : "false").count(claim.place.line).endRow();
        if (!finding.holds) {
            failures.push_back(claim.place.describe(fmt::format(
                "the claim does not hold: it expects {}, and {}", claim.expected(), finding.measured)));
        }
    }
    table.flush();
    std::ranges::for_each(failures, report);
    return failures.empty() ? 0 : 1;
}

} // namespace

Verb lessonVerb() {
    return {.name = "lesson",
            .operand = "MODEL",
            .summary = "check the model's lesson; one row a claim",
            .details =
                "Follows every link of the lesson.md beside the model, in order, and measures every claim.\n"
                "The exit status is 1 if a claim does not hold, and 2 if a link is broken.",
            .options = setupOptions(),
            .perform = checkLesson};
}

} // namespace axon::cli
