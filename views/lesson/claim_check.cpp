#include "views/lesson/claim_check.hpp"

#include "core/model/model_file.hpp"
#include "views/common/text.hpp"

namespace axon::views {

ClaimCheck::ClaimCheck() {
    constexpr int collectMilliseconds = 30;
    timer_.setInterval(collectMilliseconds);
    connect(&timer_, &QTimer::timeout, this, &ClaimCheck::collect);
}

ClaimCheck::~ClaimCheck() {
    cancel();
}

void ClaimCheck::start(const Claim& claim, const SetupRequest& request) {
    isCancelled_ = false;
    share_ = 0;
    seed_ = request.seed;
    work_ = std::async(std::launch::async, [this, claim, request] {
        const Apparatus apparatus{readModel(request.model), {.seed = request.seed, .threads = request.threads}};
        return checkClaims({claim}, apparatus, [this](double share) {
            share_ = share;
            return !isCancelled_;
        });
    });
    timer_.start();
}

void ClaimCheck::collect() {
    if (work_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
        emit progressed(share_);
        return;
    }
    timer_.stop();
    std::optional<std::vector<Finding>> findings;
    QString message;
    try {
        findings = work_.get();
    } catch (const std::bad_alloc&) {
        message = tr("there is not enough memory");
    } catch (const std::exception& error) {
        message = toQt(error.what());
    }
    if (findings && !isCancelled_) {
        emit measured(findings->front(), seed_);
    } else {
        emit ended(message);
    }
}

} // namespace axon::views
