export interface Cycle<Node, Edge> {
  /** The nodes that can all reach each other. */
  members: Node[];
  /** The first edge that was found to lead back to one of them. */
  closing: Edge;
}

/** The strongly connected components that hold a cycle, in linear time and without recursion. */
export function findCycles<Node, Edge>(
  roots: readonly Edge[],
  edgesAfter: (edge: Edge) => Edge[],
  targetOf: (edge: Edge) => Node,
): Cycle<Node, Edge>[] {
  const cycles: Cycle<Node, Edge>[] = [];
  /** Where each node is in `open`; -1 once its component is complete. */
  const positions = new Map<Node, number>();
  const open: Node[] = [];
  const components: { start: number; closing?: Edge }[] = [];
  const frames = [{ position: -1, edges: roots.toReversed() }];

  for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
    const edge = frame.edges.pop();
    if (edge === undefined) {
      frames.pop();
      const component = components.at(-1);
      if (component?.start !== frame.position) continue;
      components.pop();
      const members = open.splice(component.start);
      for (const member of members) positions.set(member, -1);
      if (component.closing !== undefined) cycles.push({ members, closing: component.closing });
      continue;
    }
    const node = targetOf(edge);
    const position = positions.get(node);
    if (position === undefined) {
      positions.set(node, open.length);
      components.push({ start: open.length });
      frames.push({ position: open.length, edges: edgesAfter(edge).reverse() });
      open.push(node);
    } else if (position >= 0) {
      let closing: Edge = edge;
      while ((components.at(-1)?.start ?? 0) > position) closing = components.pop()?.closing ?? closing;
      const component = components.at(-1);
      if (component) component.closing ??= closing;
    }
  }
  return cycles;
}
