#include "views/health/cure/cause_search.hpp"

#include "views/session/document/document.hpp"
#include "views/session/session.hpp"

#include <utility>

namespace axon::views {

CauseSearch::CauseSearch(Session& session, QObject* parent) : BackgroundJob(parent), session_(session) {
    connect(this, &CauseSearch::progressed, this, &CauseSearch::fetchSetup);
}

void CauseSearch::start(const HealthThresholds& thresholds) {
    wanted_ = std::make_shared<std::promise<Setup>>();
    DiagnosisOptions options;
    options.thresholds = thresholds;
    launch([this, options, setup = wanted_->get_future().share()](const Proceed& proceed) -> Finish {
        while (setup.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) {
            if (!proceed(0)) {
                return {};
            }
        }
        const auto diagnosis = diagnose(setup.get(), options, proceed);
        return diagnosis ? [this, found = *diagnosis] { emit finished(found); } : Finish();
    });
}

// While the document is busy, the simulation's set-up is an edit behind.
void CauseSearch::fetchSetup() {
    if (wanted_ && !session_.document().isBusy()) {
        session_.runner().post([wanted = std::exchange(wanted_, {})](const Simulation& simulation) {
            wanted->set_value(simulation.setup());
        });
    }
}

} // namespace axon::views
