#pragma once

#include <QVariant>

#include <string>
#include <vector>

class QAbstractItemModel;
class QAbstractItemView;

namespace axon::views {

struct Plot;

// A view's numbers on their way out, under a row of headings.
class Sheet {
public:
    // A column for each series if all are lines, and otherwise a row for each point.
    static Sheet of(const Plot& plot);
    // A cell is the number that the model gives for Qt::EditRole, or else the text that it shows. A tree's rows
    // name their parents in a first column. What `view` hides is left out.
    static Sheet of(const QAbstractItemModel& model, const QAbstractItemView* view = nullptr);

    // Numbers read back as they are, and no spreadsheet computes a text.
    [[nodiscard]] std::string text(char separator) const;

private:
    std::vector<QVariantList> rows_;
};

} // namespace axon::views
