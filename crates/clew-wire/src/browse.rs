//! Walking through a graph: down a hierarchy, from neighbour to neighbour, and over a map.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Counted, Edge, Step, Thing, Things, Way};

request! {
    /// One level of a hierarchy.
    pub struct TreeRequest {
        /// Whose children to list [default: the tops]
        #[cfg_attr(feature = "cli", arg(value_name = "NODE"))]
        pub node: Option<String>,
        /// The property whose links lead up [default: the graph's main hierarchy]
        #[cfg_attr(feature = "cli", arg(long))]
        pub property: Option<String>,
        /// How many to list
        #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = Self::default().top))]
        pub top: u32,
        /// List them all
        #[cfg_attr(feature = "cli", arg(long, conflicts_with = "top"))]
        pub all: bool,
        /// Leave out the ancestors, each of which may cost a request to a host
        #[cfg_attr(feature = "cli", arg(long))]
        pub no_ancestors: bool,
    }
}

impl Default for TreeRequest {
    fn default() -> Self {
        let (node, property, all, no_ancestors, language, tidy) = Default::default();
        Self { node, property, top: 100, all, no_ancestors, language, tidy }
    }
}

request! {
    /// The things that some steps from one thing bring into view, and the links among them.
    #[derive(Default)]
    pub struct NeighboursRequest {
        /// In the order that they were taken
        #[cfg_attr(feature = "cli", arg(skip))]
        pub openings: Vec<Opening>,
    }
}

request! {
    /// Where the nodes of a focus lie.
    #[derive(Default)]
    pub struct PlacesRequest {
        /// They lead from all nodes to the focus
        #[cfg_attr(feature = "cli", arg(skip))]
        pub steps: Vec<Step>,
        /// How many cells the longer side of the map has. With 0, the places are only counted
        pub cells: u32,
    }
}

request! {
    /// The main classes, and the properties between them.
    #[derive(Default)]
    pub struct ClassMapRequest {}
}

data! {
    /// One level of a hierarchy.
    #[derive(Default)]
    pub struct Tree {
        /// The IRI of the property whose links lead up.
        pub property: String,
        /// The IRI of the node that was asked about.
        pub node: Option<String>,
        /// All that it reaches by the property, the nearest first.
        pub ancestors: Vec<Ancestor>,
        /// The IRIs of those that it links to itself.
        pub parents: Vec<String>,
        /// Largest first.
        pub items: Vec<TreeItem>,
        /// How many items there are, listed or not.
        pub count: u64,
        /// The property, the node, its ancestors and the items.
        pub things: Things,
    }

    /// A node above another.
    pub struct Ancestor {
        /// Its IRI.
        pub node: String,
        /// The IRIs of those that it links to.
        pub parents: Vec<String>,
    }

    /// A node of a hierarchy.
    pub struct TreeItem {
        /// Its IRI.
        pub node: String,
        /// Its name.
        pub label: String,
        /// The distinct other nodes that reach it.
        pub below: u64,
    }

    /// Brings a thing into view, and perhaps its neighbours.
    #[derive(Default, Eq)]
    pub struct Opening {
        /// An IRI, a prefixed name or a label.
        pub entity: String,
        /// The one property and way to follow, or else all that say something of it.
        pub only: Option<(String, Way)>,
        /// How many of each group to show one by one. A larger group is a stack, but for that many if `only` is given.
        /// With 0, no neighbour is shown.
        pub top: u32,
    }

    /// Things in view, and the links among them.
    #[derive(Default)]
    pub struct Neighbours {
        /// One for each opening.
        pub opened: Vec<Opened>,
        /// Every link between two of the things.
        pub edges: Vec<Edge>,
        /// The things, and the properties of the groups and the edges.
        pub things: Things,
    }

    /// What one opening brought into view.
    pub struct Opened {
        /// The IRI of its entity.
        pub node: String,
        /// Its neighbours, by property and way.
        pub groups: Vec<NeighbourGroup>,
    }

    /// A thing's neighbours by one property.
    pub struct NeighbourGroup {
        /// The property's IRI.
        pub property: String,
        /// Whether the thing is the subject or the object.
        pub way: Way,
        /// How many there are.
        pub count: u64,
        /// Those that are shown one by one.
        pub nodes: Vec<String>,
        /// The name of their class, if the first few share one.
        pub class: Option<String>,
    }

    /// Where the nodes of a focus lie.
    #[derive(Default)]
    pub struct Places {
        /// The nodes that have coordinates.
        pub count: u64,
        /// South, west, north and east, in degrees.
        pub bounds: [f64; 4],
        /// One for each cell that holds a node.
        pub spots: Vec<Spot>,
    }

    /// The nodes in one cell of a map.
    pub struct Spot {
        /// That of their middle.
        pub latitude: f64,
        /// That of their middle.
        pub longitude: f64,
        /// How many they are.
        pub count: u64,
        /// The best connected of them, in the largest few hundred spots.
        pub thing: Option<Thing>,
    }

    /// The main classes, and the properties between them.
    #[derive(Default)]
    pub struct ClassMap {
        /// With their members.
        pub classes: Vec<Counted>,
        /// How many of the first classes are each mostly of things that no class before holds.
        pub distinct: u32,
        /// If not, the arrows were counted on a sample of the links.
        pub exact: bool,
        /// Commonest first.
        pub arrows: Vec<ClassArrow>,
    }

    /// The links by one property from the members of one class to those of another.
    pub struct ClassArrow {
        /// The positions of the two classes.
        pub ends: [u32; 2],
        /// The property, with the number of those links.
        pub property: Counted,
    }
}

impl Tree {
    /// One way down from a top to the node's parent, by each node's first parent.
    pub fn lineage(&self) -> Vec<&str> {
        let parents: BTreeMap<&str, &[String]> =
            self.ancestors.iter().map(|above| (&*above.node, &*above.parents)).collect();
        let (mut lineage, mut seen, mut next) = (Vec::new(), BTreeSet::from_iter(self.node.as_deref()), &*self.parents);
        while let Some(parent) = next.iter().find(|parent| seen.insert(parent)) {
            lineage.push(parent.as_str());
            next = parents.get(parent.as_str()).copied().unwrap_or_default();
        }
        lineage.reverse();
        lineage
    }
}
