package org.geofuse.process;

import java.awt.RenderingHints;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.geofuse.internal.operation.Operation;
import org.geofuse.internal.operation.Operations;
import org.geofuse.internal.operation.Version;
import org.geofuse.internal.process.OperationProcess;
import org.geofuse.internal.process.ProcessDescription;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.feature.NameImpl;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/** The processes of the {@code fusion} namespace. GeoServer saves its settings under this class's name: keep it. */
public final class FusionProcessFactory implements ProcessFactory {

    private final Map<Name, Operation> operations = new LinkedHashMap<>();

    public FusionProcessFactory() {
        for (Operation operation : Operations.all()) {
            operations.put(new NameImpl(Operations.NAMESPACE, operation.about().process()), operation);
        }
    }

    @Override
    public InternationalString getTitle() {
        return new SimpleInternationalString("GeoFuse image fusion");
    }

    @Override
    public InternationalString getTitle(Name name) {
        return new SimpleInternationalString(find(name).about().title());
    }

    @Override
    public Set<Name> getNames() {
        return Collections.unmodifiableSet(operations.keySet());
    }

    @Override
    public InternationalString getDescription(Name name) {
        return new SimpleInternationalString(find(name).about().description());
    }

    @Override
    public Map<String, Parameter<?>> getParameterInfo(Name name) {
        return ProcessDescription.inputs(find(name).about());
    }

    @Override
    public Map<String, Parameter<?>> getResultInfo(Name name, @Nullable Map<String, Object> parameters) {
        return ProcessDescription.outputs(find(name).about());
    }

    @Override
    public Process create(Name name) {
        return new OperationProcess(find(name));
    }

    @Override
    public boolean supportsProgress(Name name) {
        return true;
    }

    @Override
    public String getVersion(Name name) {
        return Version.get();
    }

    @Override
    public boolean isAvailable() {
        return true;
    }

    @Override
    public Map<RenderingHints.Key, ?> getImplementationHints() {
        return Map.of();
    }

    private Operation find(Name name) {
        Operation operation = operations.get(new NameImpl(name.getNamespaceURI(), name.getLocalPart()));
        if (operation == null) {
            throw new IllegalArgumentException("Unknown process " + name);
        }
        return operation;
    }
}
