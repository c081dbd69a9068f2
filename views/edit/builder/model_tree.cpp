#include "views/edit/builder/model_tree.hpp"

#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/charts/colour_map.hpp"

#include <QEvent>
#include <QHeaderView>
#include <QPainter>
#include <QScopedValueRollback>
#include <algorithm>
#include <functional>

namespace axon::views {
namespace {

QString shapeText(const Shape& shape) {
    const QString units = QString("%1×%2").arg(shape.rows).arg(shape.columns);
    return shape.hasPools ? QString("%1×%2 of %3").arg(shape.poolRows).arg(shape.poolColumns).arg(units)
                          : units;
}

QIcon drawIcon(const QColor& colour, const std::function<void(QPainter&)>& draw) {
    QPixmap picture(32, 32);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(2, 2);
    painter.setPen(QPen(colour, 1.5));
    draw(painter);
    painter.end();
    return picture;
}

// A plate, with a mark below it for an input and above it for what is asked of the network.
QIcon layerIcon(LayerType type, const QColor& colour) {
    return drawIcon(colour, [&](QPainter& painter) {
        painter.drawPolygon(QPolygonF({{5, 5.5}, {15, 5.5}, {11, 10.5}, {1, 10.5}}));
        painter.setPen(Qt::NoPen);
        painter.setBrush(colour);
        if (type == LayerType::Input) {
            painter.drawPolygon(QPolygonF({{7, 12}, {10.5, 16}, {3.5, 16}}));
        } else if (type != LayerType::Hidden) {
            painter.drawPolygon(QPolygonF({{9, 4}, {12.5, 0}, {5.5, 0}}));
        }
    });
}

// As in the network's picture, an inhibitory path ends in a bar and a modulatory one in a dot.
QIcon pathIcon(PathType type, const QColor& colour) {
    return drawIcon(colour, [&](QPainter& painter) {
        painter.translate(8, 8);
        painter.rotate(type == PathType::Back ? 180 : type == PathType::Lateral ? 90 : 0);
        painter.drawLine(QLineF(0, 6, 0, -4));
        painter.setBrush(colour);
        if (type == PathType::Inhib) {
            painter.drawRect(QRectF(-4.5, -5.5, 9, 1.5));
        } else if (type == PathType::Modulatory) {
            painter.drawEllipse(QPointF(0, -3.5), 2.2, 2.2);
        } else {
            painter.drawPolygon(QPolygonF({{0, -5.5}, {2.5, -1.5}, {-2.5, -1.5}}));
        }
    });
}

QString describe(const LayerSpec& layer) {
    return ModelTree::tr("%1: %2 layer of %3 units")
        .arg(toQt(layer.name), toQt(layerTypeNames.at(size_t(layer.type))).toLower(),
             countText(layer.shape.size()));
}

QString describe(const PathSpec& path) {
    const QString type = path.type == PathType::Inhib ? ModelTree::tr("inhibitory")
                                                      : toQt(pathTypeNames.at(size_t(path.type))).toLower();
    QString text = ModelTree::tr("%1: %2 path, %3").arg(toQt(path.name), type, toQt(path.pattern.type));
    for (const Setting& option : path.pattern.options) {
        text += QString(", %1 = %2").arg(toQt(option.path), toQt(option.value));
    }
    return text;
}

template <class Spec>
QString originOf(const Spec& spec, const Model& model) {
    return (spec.kind.empty() ? QString() : ModelTree::tr("; kind %1").arg(toQt(spec.kind))) +
           (spec.block ? ModelTree::tr("; from the block %1").arg(toQt(model.blocks.at(*spec.block).type))
                       : QString());
}

} // namespace

ModelTree::ModelTree(QWidget* parent) : QTreeView(parent), rows_(new QStandardItemModel(this)) {
    setObjectName("modelTree");
    setAccessibleName(tr("Layers and the paths that they receive"));
    setModel(rows_);
    setEditTriggers(NoEditTriggers);
    rows_->setHorizontalHeaderLabels({tr("Name"), tr("Form")});
    setHeaderHidden(true);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    setRootIsDecorated(false);
    setItemsExpandable(false);
    setIndentation(12);
    setUniformRowHeights(true);
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        if (!isUpdating_) {
            emit chosenByUser();
        }
    });
}

void ModelTree::showModel(const Model& model) {
    const QScopedValueRollback updating(isUpdating_, true);
    const bool keepsItems = model.layers.size() == model_.layers.size() &&
                            std::ranges::equal(model.paths, model_.paths, {}, &PathSpec::to, &PathSpec::to);
    model_ = model;
    if (!keepsItems) {
        items_.clear();
        details_.clear();
        rows_->setRowCount(0);
        const auto addRow = [this](QStandardItem* parent) {
            items_.push_back(new QStandardItem);
            details_.push_back(new QStandardItem);
            parent->appendRow({items_.back(), details_.back()});
        };
        for (size_t layer = 0; layer < model.layers.size(); ++layer) {
            addRow(rows_->invisibleRootItem());
        }
        for (const PathSpec& path : model.paths) {
            addRow(items_[path.to]);
        }
        lesions_.assign(items_.size(), {});
        expandAll();
    }
    decorate();
}

void ModelTree::showLesions(std::vector<LesionState> lesions) {
    lesions_ = std::move(lesions);
    decorate();
}

void ModelTree::decorate() {
    const QColor quiet = quietTextColor(palette());
    for (size_t element = 0; element < items_.size(); ++element) {
        QStandardItem& item = *items_[element];
        QStandardItem& aside = *details_[element];
        const LesionState& lesion = lesions_.at(element);
        bool isSilent = lesion.off;
        QColor colour = palette().color(QPalette::Text);
        QString detail;
        QString tip;
        QString origin;
        if (element < model_.layers.size()) {
            const LayerSpec& layer = model_.layers[element];
            item.setText(toQt(layer.name));
            item.setIcon(layerIcon(layer.type, isSilent ? quiet : colour));
            detail = shapeText(layer.shape);
            tip = describe(layer);
            origin = originOf(layer, model_);
        } else {
            const PathSpec& path = model_.paths[element - model_.layers.size()];
            isSilent = isSilent || lesions_[path.from].off || lesions_[path.to].off;
            colour =
                path.type == PathType::Inhib ? QColor(ColourMap::forPalette(palette()).at(-0.75F)) : colour;
            item.setText(tr("from %1").arg(toQt(model_.layers[path.from].name)));
            item.setIcon(pathIcon(path.type, isSilent ? quiet : colour));
            detail = toQt(path.pattern.type);
            tip = describe(path);
            origin = originOf(path, model_);
        }
        if (lesion.off) {
            detail = tr("lesioned");
        } else if (lesion.share > 0) {
            detail += QString(" −%1%").arg(numberText(100 * lesion.share));
            tip += tr(", %1% of them lesioned").arg(numberText(100 * lesion.share));
        }
        QFont face = font();
        face.setBold(element < model_.layers.size());
        face.setStrikeOut(lesion.off);
        item.setFont(face);
        item.setForeground(isSilent ? quiet : colour);
        aside.setText(detail);
        aside.setForeground(quiet);
        aside.setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
        item.setToolTip(plainTooltip(tip + origin));
        aside.setToolTip(item.toolTip());
    }
}

std::optional<size_t> ModelTree::chosen() const {
    const auto item =
        std::ranges::find(items_, rows_->itemFromIndex(selectionModel()->selectedRows().value(0)));
    return item == items_.end() ? std::nullopt : std::optional<size_t>(item - items_.begin());
}

void ModelTree::choose(std::optional<size_t> element) {
    const QScopedValueRollback updating(isUpdating_, true);
    if (element && *element < items_.size()) {
        selectionModel()->setCurrentIndex(items_[*element]->index(),
                                          QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    } else {
        clearSelection();
    }
}

void ModelTree::changeEvent(QEvent* event) {
    QTreeView::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        decorate();
    }
}

} // namespace axon::views
