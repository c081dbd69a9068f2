#include "views/lessons/claim_check.hpp"

#include "core/model/model_file.hpp"

namespace axon::views {

void ClaimCheck::start(const Claim& claim, const SetupRequest& request) {
    launch([this, claim, request](const Proceed& proceed) -> Finish {
        const Apparatus apparatus{readModel(request.model), {.seed = request.seed, .threads = request.threads}};
        const auto findings = checkClaims({claim}, apparatus, proceed);
        if (!findings) {
            return {};
        }
        return [this, finding = findings->front(), seed = request.seed] { emit measured(finding, seed); };
    });
}

} // namespace axon::views
