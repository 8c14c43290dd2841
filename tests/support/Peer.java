import java.io.*;
import java.net.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import org.obolibrary.robot.ConvertCommand;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.elk.owlapi.ElkReasonerFactory;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.RDFJsonLDDocumentFormat;
import org.semanticweb.owlapi.io.*;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.model.parameters.Imports;
import org.semanticweb.owlapi.profiles.OWL2DLProfile;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.vocab.OWLRDFVocabulary;

/**
 * The OWL API, ELK, HermiT and convert of robot.jar, for hermit.py. A request is a line of fields with tabs
 * between them, and so is its reply, which starts with "ok" or "error".
 */
public class Peer {
    static final OWLDataFactory OWL = OWLManager.getOWLDataFactory();
    static Path scratch;

    final OWLOntology file;
    final Set<OWLAxiom> axioms = new HashSet<>();
    final Set<OWLEntity> signature = new HashSet<>();
    /** The triples that are in no axiom, and the names made up for what is no expression. */
    final List<String> unparsed = new ArrayList<>();
    Reasoner reasoner;

    public static void main(String[] arguments) throws Exception {
        scratch = Path.of(arguments[0]);
        stayOffline();
        var replies = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        System.setOut(System.err);
        var requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        var loaded = new HashMap<String, Peer>();
        for (String line; (line = requests.readLine()) != null; ) {
            var fields = List.of(line.split("\t"));
            var rest = fields.subList(2, fields.size());
            var peer = loaded.get(fields.get(1));
            var reply = new ArrayList<>(List.of("ok"));
            try {
                switch (fields.get(0)) {
                    case "load" -> loaded.put(fields.get(1), new Peer(rest));
                    case "close" -> loaded.remove(fields.get(1));
                    case "dropChains" -> peer.axioms.removeIf(axiom -> axiom.isOfType(AxiomType.SUB_PROPERTY_CHAIN_OF, AxiomType.TRANSITIVE_OBJECT_PROPERTY));
                    case "violations" -> reply.addAll(peer.violations());
                    case "subsumptions" -> reply.addAll(peer.subsumptions(peer.reasoner()));
                    case "elk" -> reply.addAll(peer.byElk());
                    case "elkTypes" -> reply.addAll(peer.typesByElk());
                    case "assertions" -> reply.addAll(peer.assertions(loaded.get(rest.get(0))));
                    case "withAssertions" -> peer.withAssertions = true;
                    case "merge" -> peer.merge(rest.get(0));
                    case "unparsed" -> reply.addAll(peer.unparsed);
                    case "links" -> reply.addAll(peer.links());
                    case "convert" -> new ConvertCommand().execute(null, rest.toArray(String[]::new));
                    case "consistent" -> reply.add(peer.reasoner().isConsistent() ? "yes" : "no");
                    case "entails" -> rest.forEach(question -> reply.add(peer.entails(question)));
                    case "misses" -> reply.addAll(peer.misses(loaded.get(rest.get(0))));
                    default -> throw new IllegalArgumentException(fields.get(0));
                }
            } catch (Exception error) {
                reply.clear();
                reply.addAll(List.of("error", error.toString()));
            }
            reply.replaceAll(field -> field.replaceAll("\\s+", " "));
            replies.println(String.join("\t", reply));
        }
    }

    static void stayOffline() {
        System.setProperty("com.github.jsonldjava.disallowRemoteContextLoading", "true");
        var local = Set.of("file", "jar", "jrt");
        URL.setURLStreamHandlerFactory(scheme -> local.contains(scheme) ? null : new URLStreamHandler() {
            @Override
            protected URLConnection openConnection(URL address) throws IOException {
                throw new IOException("the tests are offline: " + address);
            }
        });
    }

    /** A path, then pairs of an IRI and its file. Every other import is an empty file. */
    boolean withAssertions;

    Peer(List<String> paths) throws Exception {
        var imports = new HashMap<IRI, IRI>();
        for (int n = 1; n < paths.size(); n += 2) {
            imports.put(IRI.create(paths.get(n)), IRI.create(new File(paths.get(n + 1))));
        }
        var manager = OWLManager.createOWLOntologyManager();
        manager.getIRIMappers().add((OWLOntologyIRIMapper) iri -> imports.computeIfAbsent(iri, Peer::empty));
        // Left to guess, the OWL API takes JSON-LD for RDF/JSON.
        var format = paths.get(0).endsWith(".jsonld") ? new RDFJsonLDDocumentFormat() : null;
        file = manager.loadOntologyFromOntologyDocument(new FileDocumentSource(new File(paths.get(0)), format, null));
        signature.addAll(file.getSignature(Imports.INCLUDED));
        file.getAxioms(Imports.INCLUDED).forEach(axiom -> add(lift(axiom.getAxiomWithoutAnnotations())));
        if (manager.getOntologyFormat(file).getOntologyLoaderMetaData() instanceof RDFParserMetaData rdf) {
            for (var triple : rdf.getUnparsedTriples()) {
                unparsed.add(triple.toString());
                if (triple.getObject() instanceof RDFResourceIRI value) {
                    recover(triple.getSubject().getIRI(), triple.getPredicate().getIRI(), value.getIRI());
                }
            }
        }
        signature.stream().map(Object::toString).filter(name -> name.contains("owlapi/error#")).forEach(unparsed::add);
        for (var note : file.getAxioms(AxiomType.ANNOTATION_ASSERTION, Imports.INCLUDED)) {
            if (note.getSubject() instanceof IRI subject && note.getValue() instanceof IRI value) {
                recover(subject, note.getProperty().getIRI(), value);
            }
        }
    }

    /** Equivalences and inverses go in as their halves, which are then found without reasoning. */
    void add(OWLAxiom axiom) {
        if (!axiom.isLogicalAxiom() || axiom.isOfType(AxiomType.SWRL_RULE)) return;
        signature.addAll(axiom.getSignature());
        if (axiom instanceof OWLEquivalentObjectPropertiesAxiom same) {
            axioms.addAll(same.asSubObjectPropertyOfAxioms());
        } else if (axiom instanceof OWLEquivalentDataPropertiesAxiom same) {
            axioms.addAll(same.asSubDataPropertyOfAxioms());
        } else if (axiom instanceof OWLInverseObjectPropertiesAxiom inverses) {
            axioms.addAll(inverses.asSubObjectPropertyOfAxioms());
        } else {
            axioms.add(axiom);
        }
    }

    /** The OWL API skips an equivalence with a property that is not declared. */
    void recover(IRI subject, IRI predicate, IRI value) {
        if (!predicate.equals(OWLRDFVocabulary.OWL_EQUIVALENT_PROPERTY.getIRI())) return;
        if (file.containsDataPropertyInSignature(subject, Imports.INCLUDED)) {
            add(OWL.getOWLEquivalentDataPropertiesAxiom(OWL.getOWLDataProperty(subject), OWL.getOWLDataProperty(value)));
        } else {
            add(OWL.getOWLEquivalentObjectPropertiesAxiom(OWL.getOWLObjectProperty(subject), OWL.getOWLObjectProperty(value)));
        }
    }

    static IRI empty(IRI missing) {
        try {
            var path = Files.createTempFile(scratch, "empty", ".ofn");
            return IRI.create(Files.writeString(path, "Ontology()").toFile());
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    /** The OWL API takes a plain rdf:Property for an annotation property, which has no logic. */
    OWLAxiom lift(OWLAxiom axiom) {
        if (axiom instanceof OWLAnnotationPropertyDomainAxiom domain) {
            return OWL.getOWLObjectPropertyDomainAxiom(lift(domain.getProperty()), OWL.getOWLClass(domain.getDomain()));
        }
        if (axiom instanceof OWLAnnotationPropertyRangeAxiom range) {
            return OWL.getOWLObjectPropertyRangeAxiom(lift(range.getProperty()), OWL.getOWLClass(range.getRange()));
        }
        if (axiom instanceof OWLSubAnnotationPropertyOfAxiom link) {
            return OWL.getOWLSubObjectPropertyOfAxiom(lift(link.getSubProperty()), lift(link.getSuperProperty()));
        }
        return axiom;
    }

    OWLObjectProperty lift(OWLAnnotationProperty property) {
        return OWL.getOWLObjectProperty(property.getIRI());
    }

    Reasoner reasoner() {
        if (reasoner == null) {
            var configuration = new Configuration();
            configuration.ignoreUnsupportedDatatypes = true;
            var all = new HashSet<>(axioms);
            // Assertions are slow, and bear on classes only through axioms that name individuals.
            if (!withAssertions && all.stream().allMatch(axiom -> isAssertion(axiom) || axiom.getIndividualsInSignature().isEmpty())) {
                all.removeIf(Peer::isAssertion);
            }
            signature.stream().filter(entity -> !entity.isOWLNamedIndividual()).map(OWL::getOWLDeclarationAxiom).forEach(all::add);
            try {
                reasoner = new Reasoner(configuration, OWLManager.createOWLOntologyManager().createOntology(all));
            } catch (OWLOntologyCreationException error) {
                throw new IllegalStateException(error);
            }
        }
        return reasoner;
    }

    List<String> violations() {
        return new OWL2DLProfile().checkOntology(file).getViolations().stream().map(Object::toString).toList();
    }

    /** Adds the axioms of another file, before the first question. */
    void merge(String path) throws OWLOntologyCreationException {
        var other = OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new File(path));
        file.getOWLOntologyManager().addAxioms(file, other.getAxioms());
        other.getAxioms().forEach(this::add);
    }

    /** The pairs of named classes that an axiom puts one below the other, with no reasoning. */
    List<String> links() {
        var links = new ArrayList<>(file.getAxioms(AxiomType.SUBCLASS_OF));
        file.getAxioms(AxiomType.EQUIVALENT_CLASSES).forEach(same -> links.addAll(same.asOWLSubClassOfAxioms()));
        return links.stream()
            .filter(link -> !link.getSubClass().isAnonymous() && !link.getSuperClass().isAnonymous())
            .map(link -> link.getSubClass().asOWLClass().getIRI() + " " + link.getSuperClass().asOWLClass().getIRI())
            .toList();
    }

    /** Each named individual with each of its classes. */
    List<String> typesByElk() {
        var elk = new ElkReasonerFactory().createReasoner(file);
        try {
            var found = new ArrayList<String>();
            for (var individual : file.getIndividualsInSignature(Imports.INCLUDED))
                for (var type : elk.getTypes(individual, false).getFlattened())
                    if (!type.isOWLThing()) found.add(individual.getIRI() + " " + type.getIRI());
            return found;
        } finally {
            elk.dispose();
        }
    }

    /** The labels of those assertions of another file that follow. Each is a test of consistency,
     * since HermiT's own answers on properties pass over some chains. */
    List<String> assertions(Peer other) {
        var factory = file.getOWLOntologyManager().getOWLDataFactory();
        var found = new ArrayList<String>();
        for (var axiom : other.file.getAxioms()) {
            if (!(axiom instanceof OWLClassAssertionAxiom assertion)) continue;
            var denial = factory.getOWLObjectIntersectionOf(
                factory.getOWLObjectOneOf(assertion.getIndividual()),
                assertion.getClassExpression().getObjectComplementOf());
            if (!reasoner().isSatisfiable(denial))
                for (var label : axiom.getAnnotations())
                    found.add(label.getValue().asLiteral().get().getLiteral());
        }
        return found;
    }

    List<String> byElk() {
        var elk = new ElkReasonerFactory().createReasoner(file);
        try {
            return subsumptions(elk);
        } finally {
            elk.dispose();
        }
    }

    /** Each pair of different classes, and owl:Nothing alone above an empty one. */
    List<String> subsumptions(OWLReasoner reasoner) {
        reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
        var found = new ArrayList<String>();
        for (var entity : signature) {
            if (!(entity instanceof OWLClass sub) || sub.isBuiltIn()) continue;
            var above = new HashSet<>(reasoner.getEquivalentClasses(sub).getEntities());
            above.addAll(reasoner.getSuperClasses(sub, false).getFlattened());
            for (var sup : above.contains(OWL.getOWLNothing()) ? Set.of(OWL.getOWLNothing()) : above) {
                if (!sup.equals(sub) && !sup.isOWLThing()) found.add(sub.getIRI() + " " + sup.getIRI());
            }
        }
        return found;
    }

    /** The other's axioms about classes and properties that do not follow here. */
    List<String> misses(Peer other) {
        return other.axioms.stream()
            .filter(axiom -> !isAssertion(axiom) && !holds(axiom))
            .map(Object::toString).toList();
    }

    static boolean isAssertion(OWLAxiom axiom) {
        return axiom.isOfType(AxiomType.ABoxAxiomTypes);
    }

    boolean holds(OWLAxiom axiom) {
        return axioms.contains(axiom) || !reasoner().isConsistent() || reasoner().isEntailed(axiom);
    }

    /**
     * "yes", "no", or "unasked" if OWL 2 DL cannot say it of these terms. A question is "sub",
     * "not", "role" or "apart", and two sides; or "some", two sides and a filler.
     * A side is an IRI, or count,inverted,IRI.
     */
    String entails(String question) {
        var words = question.split(" ");
        var readings = switch (words[0]) {
            case "role", "apart" -> links(words[1], words[2], words[0].equals("apart"));
            case "some" -> relationships(words);
            default -> inclusions(words);
        };
        return readings.isEmpty() ? "unasked" : readings.stream().anyMatch(this::holds) ? "yes" : "no";
    }

    List<OWLAxiom> links(String sub, String sup, boolean apart) {
        var found = new ArrayList<OWLAxiom>();
        for (var below : properties(sub)) {
            for (var above : properties(sup)) {
                if (below instanceof OWLObjectPropertyExpression p && above instanceof OWLObjectPropertyExpression q) {
                    found.add(!apart ? OWL.getOWLSubObjectPropertyOfAxiom(p, q)
                        : p.equals(q) ? OWL.getOWLObjectPropertyDomainAxiom(p, OWL.getOWLNothing()) : OWL.getOWLDisjointObjectPropertiesAxiom(p, q));
                } else if (below instanceof OWLDataProperty p && above instanceof OWLDataProperty q) {
                    found.add(apart ? OWL.getOWLDisjointDataPropertiesAxiom(p, q) : OWL.getOWLSubDataPropertyOfAxiom(p, q));
                }
            }
        }
        return found;
    }

    List<OWLAxiom> relationships(String[] words) {
        var found = new ArrayList<OWLAxiom>();
        var filler = IRI.create(words[3]);
        for (var sub : concepts(words[1])) {
            for (var property : properties(words[2])) {
                // The OWL API must guess the kind of an undeclared property. Where it guesses "object"
                // for one above a data property, OWL has no such question. A declared one is asked.
                if (property instanceof OWLObjectPropertyExpression guessed && !file.isDeclared(guessed.getNamedProperty(), Imports.INCLUDED)
                    && OWL.getOWLDatatype(filler).isBuiltIn()) continue;
                found.add(OWL.getOWLSubClassOfAxiom(sub, property instanceof OWLObjectPropertyExpression p
                    ? OWL.getOWLObjectSomeValuesFrom(p, OWL.getOWLClass(filler))
                    : OWL.getOWLDataSomeValuesFrom((OWLDataProperty) property, OWL.getOWLDatatype(filler))));
            }
        }
        return found;
    }

    List<OWLAxiom> inclusions(String[] words) {
        var found = new ArrayList<OWLAxiom>();
        boolean negated = words[0].equals("not");
        for (var sub : concepts(words[1])) {
            for (var sup : concepts(words[2])) found.add(axiom(sub, negated ? sup.getObjectComplementOf() : sup));
        }
        if (!negated && words[1].startsWith("1,1,")) {
            var property = OWL.getOWLDataProperty(IRI.create(words[1].substring(4)));
            var datatype = OWL.getOWLDatatype(IRI.create(words[2]));
            if (signature.contains(property) && signature.contains(datatype)) {
                found.add(OWL.getOWLDataPropertyRangeAxiom(property, datatype));
            }
        }
        return found;
    }

    /** A domain or a range is spelled as one, so that a stated one is found without reasoning. */
    OWLAxiom axiom(OWLClassExpression sub, OWLClassExpression sup) {
        if (sub instanceof OWLObjectSomeValuesFrom some) {
            var property = some.getProperty().getNamedProperty();
            return some.getProperty().isAnonymous()
                ? OWL.getOWLObjectPropertyRangeAxiom(property, sup)
                : OWL.getOWLObjectPropertyDomainAxiom(property, sup);
        }
        if (sub instanceof OWLDataMinCardinality some && some.getCardinality() == 1) {
            return OWL.getOWLDataPropertyDomainAxiom(some.getProperty(), sup);
        }
        return OWL.getOWLSubClassOfAxiom(sub, sup);
    }

    List<OWLClassExpression> concepts(String side) {
        var found = new ArrayList<OWLClassExpression>();
        if (!Character.isDigit(side.charAt(0))) {
            var named = OWL.getOWLClass(IRI.create(side));
            if (named.isBuiltIn() || signature.contains(named)) found.add(named);
            return found;
        }
        int count = Integer.parseInt(side.split(",")[0]);
        for (var property : properties(side)) {
            if (property instanceof OWLObjectPropertyExpression p) {
                found.add(count == 1 ? OWL.getOWLObjectSomeValuesFrom(p, OWL.getOWLThing()) : OWL.getOWLObjectMinCardinality(count, p));
            } else {
                found.add(OWL.getOWLDataMinCardinality(count, (OWLDataProperty) property));
            }
        }
        return found;
    }

    /** One IRI may be both an object and a data property in a file that is not OWL 2 DL. */
    List<OWLPropertyExpression> properties(String side) {
        var parts = side.split(",", 3);
        boolean inverted = parts[1].equals("1");
        var object = OWL.getOWLObjectProperty(IRI.create(parts[2]));
        var data = OWL.getOWLDataProperty(object.getIRI());
        var found = new ArrayList<OWLPropertyExpression>();
        if (signature.contains(object)) found.add(inverted ? object.getInverseProperty() : object);
        if (signature.contains(data) && !inverted) found.add(data);
        return found;
    }
}
