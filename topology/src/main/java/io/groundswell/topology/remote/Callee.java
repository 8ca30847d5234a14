package io.groundswell.topology.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.groundswell.topology.gather.Part;
import io.groundswell.topology.query.InstanceCalls;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.function.BiFunction;

/** Answers other instances from this one's own parts. It never passes a call on, so calls cannot go round in circles. */
public final class Callee implements InstanceCalls {
    private final BiFunction<Part<?>, Integer, Object> local;

    /** The function finds a partition of a part here, or throws {@link Unavailable}. */
    public Callee(BiFunction<Part<?>, Integer, Object> local) {
        this.local = local;
    }

    @Override
    public byte[] answer(String partName, int partition, String methodName, byte[] body) {
        Part<?> part = Part.ALL.stream()
                .filter(known -> known.name().equals(partName))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("There is no such part"));
        Method method = Arrays.stream(part.queries().getDeclaredMethods())
                .filter(known -> known.getName().equals(methodName))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("There is no such method"));
        try {
            JsonNode given = CallJson.MAPPER.readTree(body);
            if (!given.isArray() || given.size() != method.getParameterCount()) {
                throw new IllegalArgumentException(
                        methodName + " takes an array of " + method.getParameterCount() + " arguments");
            }
            Object[] arguments = new Object[given.size()];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = CallJson.MAPPER.treeToValue(
                        given.get(i), CallJson.MAPPER.constructType(method.getGenericParameterTypes()[i]));
            }
            return CallJson.MAPPER.writeValueAsBytes(method.invoke(local.apply(part, partition), arguments));
        } catch (IOException e) {
            throw new IllegalArgumentException("The arguments of " + methodName + " cannot be read", e);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
