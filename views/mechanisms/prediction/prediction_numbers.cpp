#include "views/mechanisms/prediction/prediction_numbers.hpp"

#include "views/base/text.hpp"
#include "views/mechanisms/prediction/wording.hpp"

#include <array>

namespace axon::views {
namespace {

constexpr std::array predictionHeadings{"Layer", "Unit", "Label", "Predicted", "Came", "Legal"};

} // namespace

void PredictionNumbers::show(std::shared_ptr<const prediction::Moment> moment, size_t predictor) {
    beginResetModel();
    moment_ = std::move(moment);
    predictor_ = predictor;
    endResetModel();
}

int PredictionNumbers::rowCount(const QModelIndex& parent) const {
    return parent.isValid() || !moment_ ? 0 : moment_->setting->predictors[predictor_].shape.size();
}

int PredictionNumbers::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(predictionHeadings.size());
}

QVariant PredictionNumbers::data(const QModelIndex& index, int role) const {
    if (!index.isValid() || role != Qt::DisplayRole) {
        return {};
    }
    const prediction::Predictor& predictor = moment_->setting->predictors[predictor_];
    const prediction::Guess& guess = moment_->guesses[predictor_];
    const int unit = index.row();
    const std::optional<bool> isLegal = isLegalUnit(*moment_, predictor_, unit);
    const std::array<QVariant, predictionHeadings.size()> row{
        toQt(predictor.name),
        unit,
        predictor.labels.empty() ? QString() : toQt(predictor.labels[unit]),
        guess.predicted[unit],
        guess.came.empty() ? QVariant() : guess.came[unit],
        isLegal ? QVariant(static_cast<int>(*isLegal)) : QVariant()};
    return row.at(index.column());
}

QVariant PredictionNumbers::headerData(int section, Qt::Orientation orientation, int role) const {
    return orientation == Qt::Horizontal && role == Qt::DisplayRole ? QVariant(predictionHeadings.at(section))
                                                                    : QVariant();
}

} // namespace axon::views
