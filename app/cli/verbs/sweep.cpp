#include "app/cli/simulating.hpp"
#include "app/cli/sweeping.hpp"
#include "app/cli/verb.hpp"
#include "app/options/setup_options.hpp"

namespace axon::cli {

Verb sweepVerb() {
    const Options own{{"vary", "SELECTOR:Path=V1,V2",
                       "a parameter and the values to try; a list goes in square brackets", true},
                      {"summary", "", "one row a combination, with means and 95% confidence intervals"},
                      {"checkpoint", "FILE", "keep the finished runs in FILE, and do only those that it lacks"},
                      allowChangesOption()};
    return {
        .name = "sweep",
        .operand = "MODEL",
        .summary = "train with every combination of some values",
        .details =
            "Trains as run does, for every combination of the values of --vary, on all cores. Rows come in a\n"
            "fixed order, with the first parameter changing slowest, and all combinations use the same seeds.",
        .options = own + trainingOptions() + setupOptions(),
        .perform = [](const Arguments& arguments) {
            return reportSweep(arguments, sweepFrom(arguments), performJobs);
        }};
}

} // namespace axon::cli
