#include "views/observe/representations/analyses.hpp"

#include "core/analysis/pca.hpp"
#include "core/analysis/survey.hpp"
#include "views/base/text.hpp"

#include <QCoreApplication>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace axon::views {
namespace {

// They keep each step that cannot be cancelled to about a second.
constexpr size_t mostPatterns = 500;
constexpr int mostUnitsCompared = 10'000;
constexpr int mostUnitsDrawn = 2'000;
constexpr int mostCells = 1'000'000;
constexpr int mostTiles = 2'500;
constexpr int mostCellsInTile = 40'000;

constexpr double surveyShare = 0.9;
constexpr float nothing = std::numeric_limits<float>::quiet_NaN();

[[noreturn]] void refuse(const QString& reason) {
    throw std::runtime_error(reason.toStdString());
}

Matrix columnsOf(const Matrix& matrix, const std::vector<int>& columns) {
    Matrix kept = Matrix::zeros(matrix.rows, columns.size());
    for (size_t row = 0; row < kept.rows; ++row) {
        for (size_t column = 0; column < kept.columns; ++column) {
            kept.at(row, column) = matrix.at(row, columns[column]);
        }
    }
    return kept;
}

// The bottom left of a layer's picture; as a rule, all of it.
struct Corner {
    Corner(const Shape& layerShape, int mostUnits) : shape(layerShape) {
        const int side = std::max(static_cast<int>(std::sqrt(mostUnits)), mostUnits / shape.pictureColumns());
        rows = std::min(shape.pictureRows(), side);
        columns = std::min(shape.pictureColumns(), mostUnits / rows);
        for (int unit = 0; unit < shape.size(); ++unit) {
            if (shape.pictureRowOf(unit) < rows && shape.pictureColumnOf(unit) < columns) {
                units.push_back(unit);
            }
        }
        places.resize(units.size());
        for (int index = 0; index < size(); ++index) {
            const int y = rows - 1 - shape.pictureRowOf(units[index]);
            places[y * columns + shape.pictureColumnOf(units[index])] = index;
        }
    }

    [[nodiscard]] int size() const { return rows * columns; }
    [[nodiscard]] int indexAt(int x, int y) const { return places[y * columns + x]; }

    Shape shape;
    int rows = 0;
    int columns = 0;
    std::vector<int> units;  // in rising order
    std::vector<int> places; // indexes into them, from the top left
};

class Analyser {
    Q_DECLARE_TR_FUNCTIONS(Analyser)

public:
    Analyser(const AnalysisRequest& request, AnalysedCopy& analysed, const std::function<bool(double)>& proceed)
        : request_(request), analysed_(analysed), proceed_(proceed), outline_(*analysed.simulation->outline()),
          variable_(outline_.findVariable("ActM") != nullptr ? "ActM" : "Act") {}

    std::shared_ptr<Figure> run() {
        if (request_.analysis != Analysis::Weights && !surveyPatterns()) {
            return nullptr;
        }
        std::shared_ptr<Figure> figure = draw();
        if (figure != nullptr) {
            figure->title = nameOf(request_.layer) + ": " + figure->title;
            figure->notes = notes_;
        }
        return figure;
    }

private:
    std::shared_ptr<Figure> draw() {
        switch (request_.analysis) {
        case Analysis::Spectrum:
            return spectrum();
        case Analysis::Scatter:
            return scatter();
        case Analysis::Similarity:
            return similarity();
        case Analysis::Rsa:
            return rsa();
        case Analysis::Tree:
            return tree();
        case Analysis::Weights:
        case Analysis::Fields:
            return grid();
        case Analysis::Activity:
            break;
        }
        return heatMap();
    }

    bool surveyPatterns() {
        if (analysed_.activity.empty()) {
            const auto proceed = [this](double done) { return proceed_(done * surveyShare); };
            auto found = survey(*analysed_.simulation, variable_, proceed, mostPatterns);
            if (!found) {
                return false;
            }
            analysed_.isCutShort = found->isCutShort;
            analysed_.activity = std::move(found->layers);
            analysed_.patterns = toQtList(found->patterns);
        }
        if (analysed_.isCutShort && analysed_.patterns.size() < outline_.trialsPerEpoch) {
            notes_ << tr("The first %1 of %2 patterns.")
                          .arg(countText(analysed_.patterns.size()), countText(outline_.trialsPerEpoch));
        }
        return proceed_(surveyShare);
    }

    [[nodiscard]] const Shape& shapeOf(size_t layer) const { return outline_.model.layers.at(layer).shape; }
    [[nodiscard]] QString nameOf(size_t layer) const { return toQt(outline_.model.layers.at(layer).name); }
    [[nodiscard]] QStringList namesOf(size_t layer, const std::vector<int>& units) const {
        QStringList names;
        for (const int unit : units) {
            names << nameOf(layer) + ' ' + QString::number(unit);
        }
        return names;
    }
    [[nodiscard]] QString metricName() const {
        return QStringList{tr("correlation"), tr("cosine"), tr("Euclidean distance")}.at(int(request_.metric));
    }

    [[nodiscard]] const Matrix& activityOf(size_t layer) const {
        const Matrix& activity = analysed_.activity.at(layer);
        if (activity.rows == 0) {
            refuse(tr("%1 has no %2 to analyse.").arg(nameOf(layer), toQt(variable_)));
        }
        if (!std::ranges::all_of(activity.values, [](float value) { return std::isfinite(value); })) {
            refuse(tr("The activity of %1 is no longer finite.").arg(nameOf(layer)));
        }
        return activity;
    }

    std::vector<int> spreadOver(size_t layer, int most) {
        const int size = shapeOf(layer).size();
        std::vector<int> units(std::min(size, most));
        for (size_t index = 0; index < units.size(); ++index) {
            units[index] = static_cast<int>(index * size / units.size());
        }
        if (size > most) {
            notes_ << tr("%1 of the %2 units of %3, evenly spread.")
                          .arg(countText(most), countText(size), nameOf(layer));
        }
        return units;
    }

    Matrix compared(size_t layer) {
        if (analysed_.patterns.size() < 2) {
            refuse(tr("This compares patterns, and the model has fewer than two."));
        }
        return columnsOf(activityOf(layer), spreadOver(layer, mostUnitsCompared));
    }

    Corner cornerOf(size_t layer, int most) {
        Corner corner(shapeOf(layer), most);
        if (corner.size() < corner.shape.size()) {
            notes_ << tr("The bottom left %1 of the %2 units of %3.")
                          .arg(countText(corner.size()), countText(corner.shape.size()), nameOf(layer));
        }
        return corner;
    }

    static double shareOf(const Pca& pca, size_t component) {
        const double total = std::accumulate(pca.variances.begin(), pca.variances.end(), 0.0);
        return total > 0 ? pca.variances[component] / total : 0;
    }

    std::shared_ptr<Figure> spectrum() {
        const Pca pca = principalComponents(compared(request_.layer), 0);
        auto figure = std::make_shared<PointFigure>();
        figure->title = tr("variance of %1 along each principal component").arg(toQt(variable_));
        figure->numbers.columns = {tr("Variance"), tr("Share")};
        Plot::Series line;
        for (size_t index = 0; index < pca.variances.size(); ++index) {
            line.points.emplace_back(index + 1, pca.variances[index]);
            figure->numbers.rows << tr("Component %1").arg(index + 1);
            figure->numbers.values.append(
                std::vector{static_cast<float>(pca.variances[index]), static_cast<float>(shareOf(pca, index))});
        }
        const Plot::Series dots{.points = line.points, .style = Plot::Series::Style::Scatter};
        figure->plot = {.x = {.label = tr("Component"), .wholeNumbers = true},
                        .y = {.label = tr("Variance"), .range = Interval{0, 1e-6}},
                        .series = {line, dots}};
        return figure;
    }

    std::shared_ptr<Figure> scatter() {
        const size_t needed = std::max(request_.across, request_.up) + 1;
        const Pca pca = principalComponents(compared(request_.layer), needed);
        if (pca.scores.columns < needed) {
            refuse(tr("%1 has no component %2: there are %3.")
                       .arg(nameOf(request_.layer), countText(needed), countText(pca.scores.columns)));
        }
        auto figure = std::make_shared<PointFigure>();
        figure->title = tr("the patterns along two principal components of %1").arg(toQt(variable_));
        figure->namesPoints = true;
        figure->numbers = {
            analysed_.patterns, {}, columnsOf(pca.scores, {int(request_.across), int(request_.up)})};
        const auto axisOf = [&](size_t component) {
            const QString name = tr("Component %1").arg(component + 1);
            figure->numbers.columns << name;
            return Plot::Axis{
                tr("%1 (%2% of the variance)").arg(name).arg(100 * shareOf(pca, component), 0, 'f', 0)};
        };
        Plot::Series dots{.style = Plot::Series::Style::Scatter};
        for (size_t row = 0; row < pca.scores.rows; ++row) {
            dots.points.emplace_back(pca.scores.at(row, request_.across), pca.scores.at(row, request_.up));
        }
        figure->plot = {.x = axisOf(request_.across), .y = axisOf(request_.up), .series = {dots}};
        return figure;
    }

    std::shared_ptr<Figure> similarity() {
        auto figure = std::make_shared<HeatFigure>();
        figure->title = tr("%1 of %2 between patterns").arg(metricName(), toQt(variable_));
        figure->quantity = metricName();
        figure->numbers = {analysed_.patterns, analysed_.patterns,
                           compareRows(compared(request_.layer), request_.metric)};
        figure->across = figure->down = {tr("Pattern"), analysed_.patterns};
        figure->cellAt = [](int x, int y) { return HeatFigure::Cell{y, x}; };
        return figure;
    }

    std::shared_ptr<Figure> rsa() {
        const size_t layers = analysed_.activity.size();
        if (layers < 2) {
            refuse(tr("There is no other layer to compare with."));
        }
        const Matrix own = compareRows(compared(request_.layer), request_.metric);
        auto figure = std::make_shared<RowFigure>();
        figure->title = tr("its similarity matrix (%1) against each other layer's").arg(metricName());
        figure->plot.x = {tr("Correlation of the two matrices"), Interval{0, 1}, true};
        figure->numbers.columns = {tr("Correlation")};
        for (size_t layer = 0; layer < layers; ++layer) {
            if (!proceed_(std::lerp(surveyShare, 1.0, double(layer) / double(layers)))) {
                return nullptr;
            }
            if (layer == request_.layer || analysed_.activity[layer].rows == 0) {
                continue;
            }
            const double value = correlateComparisons(own, compareRows(compared(layer), request_.metric));
            const QString reading =
                std::isnan(value) ? tr("none, as one of the matrices is flat") : numberText(value);
            figure->rows.push_back({nameOf(layer), reading, value});
            figure->numbers.rows << nameOf(layer);
            figure->numbers.values.append(std::vector{static_cast<float>(value)});
            if (value < 0) {
                figure->plot.x.range = Interval{-1, 1};
            }
        }
        if (figure->rows.empty()) {
            refuse(tr("No other layer has %1 to compare with.").arg(toQt(variable_)));
        }
        figure->plotRows();
        return figure;
    }

    std::shared_ptr<Figure> tree() {
        const ClusterTree found =
            cluster(distancesBetweenRows(compared(request_.layer), request_.metric), request_.linkage);
        const size_t leaves = found.leafOrder.size();
        auto figure = std::make_shared<RowFigure>();
        const QStringList linkages{tr("nearest"), tr("farthest"), tr("average")};
        figure->title = tr("clusters of patterns by %1, %2 linkage")
                            .arg(toQt(variable_), linkages.at(int(request_.linkage)));
        const double reach = std::max(found.merges.back().distance, 1e-6);
        figure->plot.x = {request_.metric == Metric::Euclidean ? metricName() : tr("1 − %1").arg(metricName()),
                          Interval{-0.02 * reach, 1.02 * reach}, true};
        Numbers& numbers = figure->numbers;
        numbers = {
            analysed_.patterns, {tr("Joins cluster"), tr("At distance")}, Matrix::zeros(2 * leaves - 1, 2)};
        std::ranges::fill(numbers.values.values, nothing);

        std::vector<QPointF> nodes(leaves);
        for (size_t row = 0; row < leaves; ++row) {
            nodes[found.leafOrder[row]] = {-0.02 * reach, static_cast<double>(row)};
        }
        for (const ClusterTree::Merge& merge : found.merges) {
            const size_t number = nodes.size() - leaves + 1;
            for (const size_t node : {merge.first, merge.second}) {
                figure->branches.emplace_back(nodes[node], QPointF(merge.distance, nodes[node].y()));
                numbers.values.at(node, 0) = static_cast<float>(number);
                numbers.values.at(node, 1) = static_cast<float>(merge.distance);
            }
            const QLineF joint(merge.distance, nodes[merge.first].y(), merge.distance, nodes[merge.second].y());
            figure->branches.push_back(joint);
            nodes.push_back(joint.center());
            numbers.rows << tr("Cluster %1").arg(number);
        }
        for (const size_t leaf : found.leafOrder) {
            figure->rows.push_back(
                {numbers.rows[static_cast<int>(leaf)],
                 tr("first joins others at %1").arg(numberText(numbers.values.at(leaf, 1)))});
        }
        figure->plotRows();
        return figure;
    }

    // A tile for each unit of the layer, and in it a cell for each unit of the sender or source.
    std::shared_ptr<Figure> grid() {
        const bool ofWeights = request_.analysis == Analysis::Weights;
        const size_t layer = request_.layer;
        if (ofWeights && !request_.path) {
            refuse(tr("No path leads into %1, so it has no weights.").arg(nameOf(layer)));
        }
        const size_t path = request_.path.value_or(0);
        const size_t source = ofWeights ? outline_.model.paths.at(path).from : request_.source;
        const Corner inner = cornerOf(source, mostCellsInTile);
        const Corner outer = cornerOf(layer, std::min(mostTiles, mostCells / inner.size()));

        auto figure = std::make_shared<HeatFigure>();
        figure->numbers = {namesOf(layer, outer.units), namesOf(source, inner.units)};
        Matrix& values = figure->numbers.values;
        if (ofWeights) {
            figure->title = tr("each unit's weights from %1").arg(nameOf(source));
            figure->quantity = "Wt";
            for (const int unit : outer.units) {
                if (!proceed_(static_cast<double>(values.rows) / outer.size())) {
                    return nullptr;
                }
                values.append(
                    columnsOf(synapseMatrix(*analysed_.simulation, path, unit, 1), inner.units).values);
            }
        } else {
            figure->title = tr("each unit's receptive field over %1").arg(nameOf(source));
            figure->quantity = tr("mean %1").arg(toQt(variable_));
            values = receptiveFields(columnsOf(activityOf(layer), outer.units),
                                     columnsOf(activityOf(source), inner.units));
        }
        const Shape& shape = outer.shape;
        figure->across = {tr("Column of %1").arg(nameOf(layer)), {}, inner.columns, shape.columns};
        figure->down = {tr("Row of %1").arg(nameOf(layer)), {}, inner.rows, shape.rows};
        for (int column = 0; column < outer.columns; ++column) {
            figure->across.tiles << QString::number(column);
        }
        for (int row = outer.rows - 1; row >= 0; --row) {
            figure->down.tiles << QString::number(row);
        }
        figure->cellAt = [outer, inner, layer](int x, int y) {
            const int row = outer.indexAt(x / inner.columns, y / inner.rows);
            return HeatFigure::Cell{row, inner.indexAt(x % inner.columns, y % inner.rows),
                                    UnitRef{layer, outer.units[row]}};
        };
        return figure;
    }

    std::shared_ptr<Figure> heatMap() {
        const size_t layer = request_.layer;
        const std::vector<int> units = spreadOver(layer, mostUnitsDrawn);
        auto figure = std::make_shared<HeatFigure>();
        figure->quantity = toQt(variable_);
        figure->title = tr("%1 of each unit for each pattern").arg(figure->quantity);
        figure->numbers = {analysed_.patterns, namesOf(layer, units), columnsOf(activityOf(layer), units)};
        figure->squareCells = false;
        figure->down = {tr("Pattern"), analysed_.patterns};
        figure->across.title = tr("Unit");
        for (const int unit : units) {
            figure->across.tiles << QString::number(unit);
        }
        figure->cellAt = [units, layer](int x, int y) {
            return HeatFigure::Cell{y, x, UnitRef{layer, units[x]}};
        };
        return figure;
    }

    const AnalysisRequest& request_;
    AnalysedCopy& analysed_;
    const std::function<bool(double)>& proceed_;
    const Outline& outline_;
    std::string variable_;
    QStringList notes_;
};

} // namespace

std::shared_ptr<Figure> analyse(const AnalysisRequest& request, AnalysedCopy& analysed,
                                const std::function<bool(double)>& proceed) {
    return Analyser(request, analysed, proceed).run();
}

} // namespace axon::views
