#include "core/net/quarter_scales.hpp"

#include <fmt/core.h>

namespace axon {
namespace {

float factorIn(int quarter, const std::vector<float>& factors) {
    return quarter >= 0 && quarter < std::ssize(factors) ? factors[quarter] : 1;
}

} // namespace

void QuarterScales::declare(Schema& schema) {
    schema.add("ByQuarter.Abs", abs, anyValue, "Four factors on the path's Abs, one for each quarter; or none");
    schema.add("ByQuarter.Rel", rel, notNegative,
               "Four factors on the path's Rel, one for each quarter; or none");
    schema.add("ByQuarter.TestAbs", testAbs, anyValue, "In place of ByQuarter.Abs in trials without learning");
    schema.add("ByQuarter.TestRel", testRel, notNegative,
               "In place of ByQuarter.Rel in trials without learning");
}

void QuarterScales::check() const {
    for (const auto& [name, factors] :
         {std::pair("Abs", &abs), {"Rel", &rel}, {"TestAbs", &testAbs}, {"TestRel", &testRel}}) {
        if (!factors->empty() && factors->size() != 4) {
            const std::string path = fmt::format("Prjn.ByQuarter.{}", name);
            throw ParamConflict{{path}, fmt::format("{} needs four factors, not {}", path, factors->size())};
        }
    }
}

float QuarterScales::absIn(int quarter, bool learning) const {
    return factorIn(quarter, learning || testAbs.empty() ? abs : testAbs);
}

float QuarterScales::relIn(int quarter, bool learning) const {
    return factorIn(quarter, learning || testRel.empty() ? rel : testRel);
}

} // namespace axon
