#include "views/edit/controls/curve_sweep.hpp"

#include "core/document/contents.hpp"
#include "core/lessons/curve.hpp"
#include "views/session/document/document.hpp"
#include "views/session/session.hpp"

#include <algorithm>

namespace axon::views {
namespace {

Apparatus apparatusOf(const Session& session) {
    const Document& document = session.document();
    const Setup shown = setupOf(document.model(), document.contents(), document.extras());
    Apparatus apparatus{document.model(), document.extras().request, document.contents().patterns,
                        shown.tables};
    SetupRequest& request = apparatus.request;
    request.partialWeights = shown.partialWeights;
    request.patterns = document.contents().loadedFile;
    request.seed = session.frame()->seed;
    std::erase_if(request.paramSets,
                  [&](const std::string& set) { return std::ranges::count(document.chosenSets(), set) == 0; });
    return apparatus;
}

} // namespace

void CurveSweep::start(const Curve& curve) {
    launch([this, curve, apparatus = apparatusOf(session_)](const Proceed& proceed) -> Finish {
        const std::optional<Log> numbers = drawCurve(curve, apparatus, proceed);
        return numbers ? [this, found = *numbers] { emit finished(found); } : Finish();
    });
}

} // namespace axon::views
