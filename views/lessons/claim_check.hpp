#pragma once

#include "core/lessons/checking.hpp"
#include "views/base/background_job.hpp"

namespace axon::views {

// Measures one claim on other threads, from the model's file as it is on the disk.
class ClaimCheck : public BackgroundJob {
    Q_OBJECT

public:
    // Of the request, only the model's file, the seed and the threads count.
    void start(const Claim& claim, const SetupRequest& request);

signals:
    void measured(const axon::Finding& finding, uint64_t seed);
};

} // namespace axon::views
