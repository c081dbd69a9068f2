#pragma once

#include "core/mechanisms/prediction.hpp"

#include <QString>

// A prediction in words. `predictor` is an index into the moment's.
namespace axon::views {

// Its label, or else its number.
QString predictedUnitName(const prediction::Predictor& predictor, int unit);
// Whether the grammar allows the unit's letter at this moment; nothing if that does not apply.
std::optional<bool> isLegalUnit(const prediction::Moment& moment, size_t predictor, int unit);
// Where in the run this is.
QString predictionHeading(const prediction::Moment& moment);
QString predictionSentence(const prediction::Moment& moment, size_t predictor);

} // namespace axon::views
