package browser

import "testing"

// inOrder tells whether, in the first text under a selector that has both, one figure is drawn left of another.
const inOrder = `((selector, first, second) => {
	const texts = document.createTreeWalker($(selector), NodeFilter.SHOW_TEXT);
	while (texts.nextNode()) {
		const node = texts.currentNode;
		if (!node.data.includes(first) || !node.data.includes(second)) continue;
		const left = (figure) => {
			const range = new Range();
			range.setStart(node, node.data.indexOf(figure));
			range.setEnd(node, node.data.indexOf(figure) + 1);
			return range.getBoundingClientRect().left;
		};
		return left(first) < left(second);
	}
	return false;
})(%s, %s, %s)`

func TestRightToLeftNamesMoveNoFigure(t *testing.T) {
	b := open(t, "")
	b.fill("Panel\tLength\tWidth\tQty\tNote\nדלת\t1000\t500\t2\tאלון 19 × 75\n", "2440x1220")
	b.solve()
	b.middle(".steps")
	for _, c := range [][3]string{{"#list-sources", "19", "75"}, {".steps", "1000", "500"}} {
		if !eval[bool](b, inOrder, c[0], c[1], c[2]) {
			t.Errorf("%s does not show %s before %s: %s", c[0], c[1], c[2], b.text(c[0]))
		}
	}
}
