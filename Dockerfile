FROM python:3.11-slim-bookworm AS build
WORKDIR /source
RUN python -m venv /opt/rosterapp
# The libraries first, so that a change in the application does not fetch them again.
COPY requirements.txt .
RUN /opt/rosterapp/bin/pip install --no-cache-dir --requirement requirements.txt
COPY . .
RUN /opt/rosterapp/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim-bookworm
RUN useradd --uid 10001 --create-home rosterapp && install -d -o rosterapp -g rosterapp -m 700 /data
COPY --from=build /opt/rosterapp /opt/rosterapp
ENV PATH=/opt/rosterapp/bin:$PATH
ENV PYTHONUNBUFFERED=1
ENV ROSTERAPP_DATA_DIR=/data
ENV ROSTERAPP_CACHE_DIR=/home/rosterapp/cache
USER 10001
WORKDIR /home/rosterapp
# Compiles the search's kernels. On another kind of processor, a worker compiles them again as it starts.
RUN python -m rosterapp.planning.solvers.precompile
EXPOSE 8000
CMD ["rosterapp", "serve", "--host=0.0.0.0"]
