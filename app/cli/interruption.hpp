#pragma once

namespace axon::cli {

// From now on SIGINT and SIGTERM only ask the work to stop.
void catchInterruptions();
[[nodiscard]] bool isInterrupted();

} // namespace axon::cli
