import cytoscape from "cytoscape"
import type { PullGraph } from "#store/browse/graph"
import { layOut } from "./layout.ts"
import { elementsOf, FONT, styleIn } from "./look.ts"

const PADDING = 20
const MAX_FITTED_ZOOM = 1.15
const MIN_READABLE_ZOOM = 0.6

export interface Drawing {
  readonly show: (graph: PullGraph) => void
  /** Reads the colours of the page's theme again. */
  readonly restyle: () => void
  readonly zoomBy: (factor: number) => void
  readonly fit: () => void
  readonly destroy: () => void
}

/** `onChoose` gets the UUID of a node that is clicked, or null for the background. */
export async function startDrawing(container: HTMLElement, onChoose: (uuid: string | null) => void): Promise<Drawing> {
  // Labels are measured, and a canvas does not redraw when a font arrives.
  await document.fonts.load(FONT).catch(() => [])
  const cy = cytoscape({
    container,
    style: styleIn(container),
    minZoom: 0.2,
    maxZoom: 3,
    autounselectify: true,
    autoungrabify: true,
    boxSelectionEnabled: false,
    // The wheel scrolls the page.
    userZoomingEnabled: false,
  })
  const zoomTo = (level: number): void =>
    void cy.zoom({ level, renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 } })
  const fit = (): void => zoomTo(Math.min(cy.fit(undefined, PADDING).zoom(), MAX_FITTED_ZOOM))

  /** All of the graph or, where that could not be read, the part around its focus or its first draft. */
  function frame(): void {
    fit()
    if (cy.zoom() >= MIN_READABLE_ZOOM) return
    zoomTo(MIN_READABLE_ZOOM)
    const { y } = cy.pan()
    const [middle] = [".focus", ".cycle", "*"].flatMap((selector) => cy.nodes(selector).toArray())
    cy.center(middle)
    if (cy.nodes().renderedBoundingBox().h < cy.height()) cy.pan({ x: cy.pan().x, y })
  }

  cy.on("tap", ({ target }) => onChoose(target === cy ? null : (target as cytoscape.NodeSingular).data("uuid")))
  cy.on("mouseover mouseout", "node", ({ type, target }) => {
    container.classList.toggle("pointing", type === "mouseover")
    cy.getElementById((target as cytoscape.NodeSingular).id())
      .connectedEdges()
      .toggleClass("pointed", type === "mouseover")
  })
  cy.on("resize", frame)

  let shape = ""
  function show(graph: PullGraph): void {
    const elements = elementsOf(graph)
    const next = JSON.stringify(elements.map(({ data, classes }) => [data, data.source && classes]))
    // An unchanged graph is not laid out again, so that choosing a node moves nothing.
    const isNew = next !== shape
    if (isNew) {
      shape = next
      cy.elements().remove()
      cy.add(elements)
      layOut(cy, PADDING)
    }
    for (const { data, classes } of elements)
      cy.getElementById(data.id ?? "")
        .nodes()
        .classes(classes ?? "")
    cy.edges().removeClass("near")
    cy.getElementById(String(graph.focus)).addClass("focus").connectedEdges().addClass("near")
    if (isNew) frame()
  }

  return {
    show,
    fit,
    restyle: () => void cy.style(styleIn(container)),
    zoomBy: (factor) => zoomTo(cy.zoom() * factor),
    destroy: () => cy.destroy(),
  }
}
